// How several processes share a rotating path. There is no lock, so one that is stopped or killed
// holds up no other. Four rules keep every line in exactly one file, and the files in order:
//
// 1. Before each write, a stream checks that the path still names its file, and opens it again if
//    not. A write that follows a check too late lands in a finished file, which is harmless.
// 2. A finished file is compressed only once no process has it open for writing.
// 3. A finished file's name is reserved before the rename, so that no rename replaces another's file.
// 4. A rename that is held up may take a newer file than the name was chosen for. So the name is
//    checked, and corrected, before its reservation is released, and until then the file is neither
//    compressed nor deleted. After a crash, whoever removes the reservation corrects the name.
//
// Rule 2 needs /proc. For processes that it does not show, `isKept` is the safety net.
import fs, { type Stats } from 'node:fs'
import { basename } from 'node:path'
import { codeOf } from '../errors.js'
import { attempt, call, type Task } from '../system-call.js'
import {
  type Entry,
  finishedPath,
  listEntries,
  lookUp,
  type Name,
  nextName,
  reservationPath,
} from './names.js'
import type { Rotation } from './options.js'

/** Which of `paths` some process has open for writing. It goes by name, which errs on the safe side. */
export async function openForWriting(paths: string[]): Promise<Set<string>> {
  const pathsByName = new Map(paths.map((path) => [basename(path), path]))
  const open = new Set<string>()
  // A process may exit, or close a descriptor, at any moment, and those of other users are hidden.
  const list = (folder: string): Promise<string[]> => fs.promises.readdir(folder).catch(() => [])
  const check = async (link: string): Promise<void> => {
    const path = pathsByName.get(basename(await fs.promises.readlink(link)))
    if (path && (await fs.promises.lstat(link)).mode & fs.constants.S_IWUSR) open.add(path)
  }
  for (const id of paths.length > 0 ? await list('/proc') : []) {
    const descriptors = /^\d+$/.test(id) ? await list(`/proc/${id}/fd`) : []
    await Promise.allSettled(descriptors.map((fd) => check(`/proc/${id}/fd/${fd}`)))
  }
  return open
}

/** Leaves out the files whose names are still reserved, by rule 4. */
export function withSettledNames(entries: Entry[]): Entry[] {
  const reserved = new Set(entries.filter((e) => e.kind === 'reservation').map((e) => e.finished))
  return entries.filter(({ finished }) => !reserved.has(finished))
}

export interface Reservation {
  name: Name
  path: string
  release(): void
}

/** Reserves the first name, from `name` on, that no finished file of `path` has. */
export function* reserveName(path: string, name: Name, rotation: Rotation): Task<Reservation> {
  const finished = finishedPath(path, name, rotation)
  const release = createReservation(reservationPath(finished))
  let isFree = false
  try {
    isFree = !!release && !(yield* lookUp(finished)) && !(yield* lookUp(`${finished}.gz`))
  } finally {
    if (!isFree) release?.()
  }
  if (release && isFree) return { name, path: finished, release }
  return yield* reserveName(path, nextName(name), rotation)
}

/**
 * Gives the function that removes the reservation, or nothing if another process has it. The file
 * stays open, so that by rule 2 it is not taken for the leftover of a crash. It is made on this
 * thread, because `flushSync()` cannot take over an exclusive open.
 */
function createReservation(path: string): (() => void) | undefined {
  const [error, fd] = attempt(() => fs.openSync(path, 'wx', 0o600))
  if (codeOf(error) === 'EEXIST') return undefined
  if (/^E(MFILE|NFILE|NOMEM)$/.test(codeOf(error))) throw error
  // If no file can be made here, no other process can make one either, or `fs` is a stand-in.
  if (error) return () => {}
  return () => {
    attempt(() => fs.unlinkSync(path))
    fs.closeSync(fd as number)
  }
}

/**
 * Whether what has just been written to `fd`, which `path` no longer names, will stay on the disk.
 * It will not if the file has been deleted, and may not if its compression has begun.
 */
export function* isKept(path: string, fd: number, rotation: Rotation): Task<boolean> {
  const entries = rotation.gzip ? yield* listEntries(path, rotation) : []
  const begun = entries
    .filter(({ kind }) => kind === 'partial' || kind === 'gzip')
    .map(({ finished }) => finished)
  const inodes: unknown[] = []
  for (const { kind, path } of entries) {
    if (kind === 'plain' && begun.includes(path)) inodes.push((yield* lookUp(path))?.ino)
  }
  const { ino, nlink } = yield* call<Stats>('fstat', [fd])
  return nlink > 0 && !inodes.includes(ino)
}
