// Writes a blob of unknown length: eight zeros, then its bytes, and last its prefix over the zeros.
import { crc32 } from '../crc.js'
import { conflictError, lengthError } from '../errors.js'
import { encodePrefix, PREFIX_BYTES } from '../format.js'
import { explainSyncFailure, type Handle, readBytes, writeAll } from './handle.js'

const UNFINISHED = encodePrefix(0, 0)

interface Destination {
  path: string
  /** The file's end. */
  offset: number
  sync: boolean
  /** Adds bytes at the file's end, which is expected to be at `position`. */
  append(bytes: Uint8Array, position: number): unknown
}

/**
 * Adds `chunks` as one blob at `offset`, the file's end. On failure it cuts the file back to there,
 * unless another writer has changed the end since.
 */
export async function writeStreamedBlob(
  file: Handle,
  { path, offset, sync, append }: Destination,
  chunks: AsyncIterable<Uint8Array>,
): Promise<{ crc: number; length: number }> {
  let prefix = UNFINISHED
  /** The size that the file has once the write under way is done. */
  let end = offset
  const checkSize = async (): Promise<void> => {
    if ((await file.stat()).size !== end) throw conflictError(path)
  }
  const add = async (bytes: Uint8Array): Promise<void> => {
    await checkSize()
    end += bytes.length
    await append(bytes, end - bytes.length)
  }
  // Another writer may take the unfinished blob for a torn one, and put its own in that place.
  const isStillOurs = async (): Promise<boolean> => {
    const found = await readBytes(file, offset, offset + PREFIX_BYTES)
    const isOurPrefix = found.every((byte, i) => byte === 0 || byte === prefix[i])
    return found.length > 0 && isOurPrefix && (await file.stat()).size <= end
  }

  try {
    let [crc, length] = [0, 0]
    await add(UNFINISHED)
    for await (const chunk of chunks) {
      length += chunk.length
      crc = crc32(chunk, crc)
      await add(chunk)
    }
    if (length === 0) throw lengthError(0)
    // The bytes are synced first, so that a power cut cannot leave a prefix before missing bytes.
    if (sync) await file.datasync().catch(explainSyncFailure)
    await checkSize()
    if (!(await isStillOurs())) throw conflictError(path)
    prefix = encodePrefix(crc, length)
    await writeAll(file, prefix, offset)
    if (sync) await file.datasync().catch(explainSyncFailure)
    await checkSize()
    return { crc, length }
  } catch (error) {
    // If this fails too, what is left is a torn tail, or a whole blob that was not acknowledged.
    await isStillOurs()
      .then((ours) => (ours ? file.truncate(offset) : undefined))
      .catch(() => {})
    throw error
  }
}
