import type { Disk, OpenFile } from '../disk/disk.js'
import { Window } from '../disk/window.js'
import { codeOf } from '../errors.js'

/** The unit in which the page cache reads, and so in which a read fails. */
const PAGE_BYTES = 4096

/** How systems say that the medium is damaged. Other errors, such as EACCES, can be put right. */
const MEDIA_ERRORS = ['EIO', 'EBADMSG', 'EILSEQ', 'ENODATA', 'EUCLEAN', 'UNKNOWN']

export const isMediaError = (error: unknown): boolean =>
  MEDIA_ERRORS.includes(codeOf(error)) || codeOf(error).startsWith('Unknown system error')

/** Gets the offset up to which a file has been read. */
export type OnRead = (offset: number) => void

/**
 * Calls `use` with a window on the file. A page that the disk cannot read shows as zeros, which
 * fail their checksum like any other damage.
 */
export function withTolerantWindow<T>(
  disk: Disk,
  path: string,
  onRead: OnRead,
  use: (window: Window) => Promise<T>,
): Promise<T> {
  return disk.withFile(path, 'r', async (file) => {
    // A failing disk may take seconds over each attempt, so no page is tried twice.
    const badPages = new Set<number>()
    const read: OpenFile['read'] = async (into, position) => {
      const end = position + into.length
      onRead(end)
      if (badPages.size === 0) {
        const bytes = await file.read(into, position).catch(unlessMediaError)
        if (bytes) return bytes
      }
      for (let at = position; at < end; ) {
        const page = Math.floor(at / PAGE_BYTES)
        const part = into.subarray(at - position, (page + 1) * PAGE_BYTES - position)
        const got = !badPages.has(page) && (await file.read(part, at).catch(unlessMediaError))
        if (!got) badPages.add(page)
        part.fill(0, got ? got.length : 0)
        at += part.length
      }
      return into
    }
    return use(new Window({ ...file, read }, await file.size()))
  })
}

export function unlessMediaError(error: unknown): undefined {
  if (!isMediaError(error)) throw error
}
