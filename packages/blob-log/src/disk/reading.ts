// Reading the blobs of a file that may be torn, damaged or still growing.
import { Assembler, type BlobEntry } from '../assembler.js'
import { type DamagedError, damagedError, isDamage, type Place } from '../errors.js'
import { PREFIX_BYTES } from '../format.js'
import { Parser } from '../parser.js'
import { codeOf, type Handle, readRange } from './handle.js'
import { findGoodBlob } from './search.js'

/** A blob that was read from a file, with its place there. */
export interface StoredBlob extends BlobEntry {
  /** Where its prefix starts in the file. */
  offset: number
}

export interface ReadOptions {
  /** With this, damage is reported here, and reading goes on at the next good blob. */
  onDamage?: ((error: DamagedError) => void) | undefined
}

export interface Extent {
  path: string
  /** Where reading stops. */
  size: number
  /** What bad bytes that have no good blob behind them are: a torn tail, or damage. */
  tail: 'none' | 'may be torn' | 'is being written'
}

export async function* readBlobs(
  file: Handle,
  { path, size, tail }: Extent,
  { onDamage }: ReadOptions,
): AsyncGenerator<StoredBlob, void, undefined> {
  let from: Place | undefined
  do {
    try {
      return yield* readUntilDamage(file, size, from)
    } catch (error) {
      if (!isDamage(error)) throw error
      // An upload that is under way may hold anything, even another blob-log.
      if (tail === 'is being written' && codeOf(error) === 'BLOB_LOG_UNFINISHED') return
      const nextOffset = await findGoodBlob(file, error.offset, size)
      // A caller who asks for the damage is also told of a torn tail, which may have been a blob.
      const isQuiet = tail === 'is being written' || (tail === 'may be torn' && !onDamage)
      if (nextOffset === undefined && isQuiet) return
      const damage = damagedError(path, error, nextOffset)
      if (!onDamage) throw damage
      onDamage(damage)
      from = nextOffset === undefined ? undefined : { index: error.index + 1, offset: nextOffset }
    }
  } while (from)
}

async function* readUntilDamage(
  file: Handle,
  size: number,
  from: Place | undefined,
): AsyncGenerator<StoredBlob, void, undefined> {
  const entries: BlobEntry[] = []
  const start = from?.offset ?? 0
  // The limit keeps a damaged length from making room for more than the file holds.
  const parser = new Parser(
    new Assembler((entry) => entries.push(entry) < 256),
    size - start,
    from?.index,
    start,
  )
  for await (const chunk of readRange(file, start, size)) {
    for (let at = 0; at < chunk.length; ) {
      let { offset } = parser.place
      at = parser.parse(chunk, at)
      for (const { index, crc, length, data } of entries.splice(0)) {
        yield { index, crc, length, data, offset }
        offset += PREFIX_BYTES + length
      }
    }
  }
  parser.end()
}
