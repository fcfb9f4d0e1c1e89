import { frameLength, PREFIX_BYTES, readBlob } from '@millrace/blob-log/frame'
import type { Catalog } from './catalog.js'
import type { Disk } from './disk.js'
import { codeOf, corruptError, decodeError, trimmedError } from './errors.js'
import { isRecord, Kind, readUint64, SEQ_AT, TYPE_AT, VALUE_AT } from './format.js'
import type { Head } from './head.js'
import type { ReadOptions, Settings } from './options.js'
import type { Span } from './segment-index.js'

export interface Entry<Value> {
  seq: number
  type: number
  value: Value
}

/** In the order read. `error` is what stopped it short. */
interface Slice {
  entries: Entry<unknown>[]
  error?: unknown
}

const SLICE_BYTES = 256 * 1024

/** Reads records by their numbers. It holds no file open between reads, so a trim never waits. */
export class Reader {
  readonly #settings: Settings
  readonly #disk: Disk
  readonly #catalog: Catalog
  readonly #head: Head

  constructor(settings: Settings, disk: Disk, catalog: Catalog, head: Head) {
    this.#settings = settings
    this.#disk = disk
    this.#catalog = catalog
    this.#head = head
  }

  get firstSeq(): number {
    return this.#catalog.segments[0]?.firstSeq ?? 1
  }

  async get(seq: number): Promise<Entry<unknown> | undefined> {
    if (seq > this.#head.durableSeq) await this.#head.catchUp()
    if (seq > this.#head.durableSeq || seq < this.firstSeq) return undefined
    const { entries, error } = await this.#slice(seq, seq)
    if (error && codeOf(error) !== 'LOG_TRIMMED') throw error
    return entries[0]
  }

  async lastOfType(type: number): Promise<Entry<unknown> | undefined> {
    await this.#head.catchUp()
    const { firstSeq } = this
    const seq = await this.#catalog.lastOfType(type).catch(async (error) => {
      if (codeOf(await this.#explain(error, firstSeq)) !== 'LOG_TRIMMED') throw error
    })
    if (seq === undefined) return undefined
    if (seq > this.#head.durableSeq) await this.#head.flush()
    return this.get(seq)
  }

  async *batches({
    from,
    to,
    reverse,
    live,
    signal,
  }: ReadOptions): AsyncGenerator<Entry<unknown>[]> {
    const head = this.#head
    signal?.throwIfAborted()
    await head.catchUp()
    if (reverse) {
      const start = Math.min(from ?? Infinity, head.durableSeq)
      const trimmed = from !== undefined && from > 0 && from < this.firstSeq
      yield* this.#range(start, to ?? (trimmed ? from : this.firstSeq), -1, signal)
      return
    }
    let next = from ?? this.firstSeq
    const last = to ?? Infinity
    for (;;) {
      const end = Math.min(last, head.durableSeq)
      yield* this.#range(next, end, 1, signal)
      next = Math.max(next, end + 1)
      if (!live || next > last || !(await head.more(next - 1, signal))) break
      signal?.throwIfAborted()
      await head.catchUp()
    }
  }

  async *#range(
    from: number,
    to: number,
    step: 1 | -1,
    signal: AbortSignal | undefined,
  ): AsyncGenerator<Entry<unknown>[]> {
    for (let next = from; step * next <= step * to; ) {
      const { entries, error } = await this.#slice(next, to)
      signal?.throwIfAborted()
      next += step * entries.length
      if (entries.length > 0) yield entries
      if (error) throw error
    }
  }

  /** Reads from `from` toward `to`, as far as one read of one segment goes. */
  async #slice(from: number, to: number): Promise<Slice> {
    const segment = this.#catalog.find(from)
    if (!segment) return { entries: [], error: this.#trimmed(from) }
    try {
      const span = (await this.#catalog.indexOf(segment)).span(from, to, SLICE_BYTES)
      const bytes = await this.#disk.read(segment.path, span.start, span.end - span.start)
      if (from <= to)
        return this.#parse(segment.path, span, bytes, from, Math.min(to, span.lastSeq))

      const { entries, error } = this.#parse(segment.path, span, bytes, to, from)
      // Going down, the records before the damage are behind it. One at a time finds where it is.
      return error ? await this.#slice(from, from) : { entries: entries.reverse() }
    } catch (error) {
      return { entries: [], error: await this.#explain(error, from) }
    }
  }

  #parse(path: string, span: Span, bytes: Buffer, low: number, high: number): Slice {
    const { codec, directory } = this.#settings
    const entries: Entry<unknown>[] = []
    for (let at = 0, seq = span.firstSeq; seq <= high; at += frameLength(bytes, at)) {
      // Frames that are not wanted are stepped over unchecked: a wrong step shows at the next check.
      if (bytes[at + PREFIX_BYTES] === Kind.mark && (seq < low || readBlob(bytes, at))) continue
      if (seq >= low) {
        const blob = readBlob(bytes, at)
        if (!blob || !isRecord(blob) || readUint64(blob, SEQ_AT) !== seq) {
          return { entries, error: firstDamage(path, span, bytes) }
        }
        // A lone value is copied, so that keeping it does not keep the whole block.
        const value = low === high ? Buffer.from(blob.subarray(VALUE_AT)) : blob.subarray(VALUE_AT)
        try {
          entries.push({ seq, type: blob[TYPE_AT] as number, value: codec.decode(value) })
        } catch (cause) {
          return { entries, error: decodeError(directory, seq, cause) }
        }
      }
      seq++
    }
    return { entries }
  }

  /** A file that has gone was most likely trimmed, perhaps by another process. */
  async #explain(error: unknown, seq: number): Promise<unknown> {
    if (codeOf(error) !== 'ENOENT') return error
    await this.#head.catchUp()
    return seq < this.firstSeq ? this.#trimmed(seq) : error
  }

  #trimmed(seq: number): Error {
    return trimmedError(this.#settings.directory, seq, this.firstSeq)
  }
}

function firstDamage(path: string, span: Span, bytes: Buffer): Error {
  let [at, seq] = [0, span.firstSeq]
  for (let blob = readBlob(bytes, at); blob; blob = readBlob(bytes, at)) {
    if (isRecord(blob) ? readUint64(blob, SEQ_AT) !== seq : blob[0] !== Kind.mark) break
    if (isRecord(blob)) seq++
    at += PREFIX_BYTES + blob.length
  }
  return corruptError(path, span.start + at, seq, 'damaged data')
}
