import { type ChunkEncoding, copyAscii, encode, isBytes, SHORT_TEXT } from '../chunks.js'
import { endedError } from '../errors.js'
import { copyFrame, type Prefix } from '../frames.js'
import { allocate } from '../platform/runtime.js'
import { Cork, LARGE_CHUNK } from './cork.js'
import type { FlushCallback, Sink, SinkEvents } from './sink.js'

const NO_BYTES = allocate(0)
const SMALLEST_BUFFER = 64

/**
 * Stands in front of another sink, and copies the small writes of a burst into one buffer, which it
 * passes on at the next tick. A stream's own work for each write costs much more than that copy.
 */
export class JoiningSink implements Sink {
  readonly #sink: Sink
  readonly #cork = new Cork({ uncork: () => this.#passOnAtTick() }, false)
  #events: SinkEvents | undefined
  /** The joined bytes are its first `#length`. An idle sink holds no buffer. */
  #buffer = NO_BYTES
  #length = 0
  /** The length of the latest burst, which the next one most likely has too. */
  #expectedLength = SMALLEST_BUFFER
  #hasRoom = true

  constructor(sink: Sink) {
    this.#sink = sink
  }

  get objectMode(): boolean {
    return this.#sink.objectMode
  }

  get broken(): boolean {
    return this.#sink.broken
  }

  get cause(): unknown {
    return this.#sink.cause
  }

  get ended(): boolean {
    return this.#sink.ended
  }

  get surelyOpen(): boolean | undefined {
    return this.#sink.surelyOpen
  }

  get idle(): boolean {
    return !this.#cork.corked && this.#sink.idle
  }

  get progress(): string {
    return this.#sink.progress
  }

  get queued(): number | undefined {
    return this.#sink.queued
  }

  listen(events: SinkEvents): void {
    this.#events = events
    const drain = (): void => {
      this.#hasRoom = true
      events.drain()
    }
    this.#sink.listen({ ...events, drain })
  }

  poll(): (() => void) | undefined {
    return this.#sink.poll?.()
  }

  write(chunk: unknown, encoding: ChunkEncoding | undefined, inList = false): boolean {
    const isText = typeof chunk === 'string'
    if (isText && encoding === undefined && this.#cork.corked && this.#joinAscii(chunk))
      return this.#hasRoom
    const canJoin = (isText || isBytes(chunk)) && chunk.length < LARGE_CHUNK
    if (canJoin) this.#cork.beforeWrite(chunk.length, this.idle && !inList)
    if (canJoin && this.#cork.corked) {
      this.#append(encode(chunk, encoding ?? 'utf8') as Uint8Array)
      if (this.#length >= LARGE_CHUNK) this.#passOn(true)
    } else {
      this.#passOn(true)
      this.#hasRoom = this.#sink.write(chunk, encoding ?? (isText ? 'utf8' : undefined), inList)
    }
    return this.#hasRoom
  }

  joinFrame(bytes: Uint8Array, prefix: Prefix, size: number): boolean | undefined {
    // A frame that fills the buffer goes through `write`, which passes the buffer on.
    if (!this.#cork.corked || this.#length + size >= LARGE_CHUNK) return undefined
    this.#cork.noteHeldWrite()
    this.#reserve(size)
    this.#length = copyFrame(this.#buffer, this.#length, bytes, prefix)
    return this.#hasRoom
  }

  flush(done: FlushCallback): void {
    this.#passOn(false)
    this.#sink.flush(done)
  }

  end(): void {
    this.#passOn(false)
    this.#sink.end()
  }

  endWith(chunk: unknown, encoding: ChunkEncoding = 'utf8'): void {
    if (this.#sink.endWith && this.#length === 0) {
      this.#sink.endWith(chunk, encoding)
    } else {
      this.write(chunk, encoding)
      this.end()
    }
  }

  abort(reason: unknown): void {
    this.#sink.abort(reason)
  }

  release(guard: boolean): void {
    this.#cork.uncork()
    this.#events = undefined
    this.#sink.release(guard)
  }

  #append(bytes: Uint8Array): void {
    this.#reserve(bytes.length)
    this.#buffer.set(bytes, this.#length)
    this.#length += bytes.length
  }

  /** Joins a text if it is short and all ASCII, and says whether it was. */
  #joinAscii(text: string): boolean {
    if (text.length > SHORT_TEXT || this.#length + text.length >= LARGE_CHUNK) return false
    this.#reserve(text.length)
    if (!copyAscii(text, this.#buffer, this.#length)) return false
    this.#length += text.length
    this.#cork.noteHeldWrite()
    return true
  }

  /** Makes room for `size` more bytes. */
  #reserve(size: number): void {
    const end = this.#length + size
    if (end <= this.#buffer.length) return
    const larger = allocate(Math.max(end, 2 * this.#length, this.#expectedLength))
    if (this.#length > 0) larger.set(this.#buffer)
    this.#buffer = larger
  }

  /** `moreFollows` lets the stream send these bytes together with the next. */
  #passOn(moreFollows: boolean): void {
    if (this.#length === 0) return
    const isFull = this.#length === this.#buffer.length
    const bytes = isFull ? this.#buffer : this.#buffer.subarray(0, this.#length)
    this.#expectedLength = Math.max(this.#length, SMALLEST_BUFFER)
    this.#buffer = NO_BYTES
    this.#length = 0
    this.#hasRoom = this.#sink.write(bytes, undefined, moreFollows)
  }

  #passOnAtTick(): void {
    try {
      if (this.#length === 0) return
      if (this.#sink.broken) this.#events?.fail()
      else if (this.#sink.ended) this.#events?.fail(endedError())
      else this.#passOn(false)
    } catch (error) {
      this.#events?.fail(error)
    }
  }
}
