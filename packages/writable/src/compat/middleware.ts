import { type ChunkEncoding, lengthOf } from '../chunks.js'
import { cannotFlushError } from '../errors.js'
import { POLL_INTERVAL, poll } from '../platform/poll.js'
import { WriteCounter } from '../write-counter.js'
import type { Callback, NodeStream } from './node-stream.js'

/** Ends a flush. It is given an error if the middleware cannot be flushed. */
type FlushCallback = (error?: Error) => void

/** An HTTP/1 request or response, an HTTP/2 response, or an HTTP/2 stream. */
export interface Message extends NodeStream {
  headersSent?: boolean
  statusCode?: number
  socket?: NodeStream | null
  req?: { method?: string; socket?: NodeStream }
  flushHeaders?(): void
  getHeader?(name: string): unknown
  _header?: string | null
  // HTTP/2
  stream?: Message
  aborted?: boolean
  rstCode?: number
}

interface Compressor extends NodeStream {
  readableLength: number
  flush(callback?: Callback): void
}

/** How long a flush waits for word from middleware that holds a write, while the message is idle. */
const PATIENCE = 1000

/**
 * Whatever has replaced the `write` of an HTTP message. Its result, its callback and its events may
 * all be missing, so none is relied on. Each write is judged by what happens to the message and its
 * compressor: if they grow, the write has passed through. If not, the middleware holds it.
 */
export class Middleware {
  readonly #message: Message
  /** What shows the message's length: for an HTTP/2 response, the stream beneath it. */
  readonly #source: Message
  readonly #onDrain: () => void
  /** A write is complete when it has passed through, or has been called back. */
  readonly #writes = new WriteCounter()
  #hasHeld = false
  /** It is `undefined` until the headers have decided whether there is a compressor. */
  #knownCompressor: Compressor | null | undefined
  #compressedBytes = 0
  /** Flushes that wait until `#compressedBytes` has reached `bytes`. */
  readonly #waiting: { bytes: number; done(): void }[] = []
  #state: 'new' | 'listening' | 'released' = 'new'

  constructor(message: Message, source: Message, onDrain: () => void) {
    this.#message = message
    this.#source = source
    this.#onDrain = onDrain
  }

  /** Whether neither the message nor its compressor is full. */
  get hasRoom(): boolean {
    return !isFull(this.#source) && !isFull(this.#compressor)
  }

  /** A message is ended only once its compressor has emptied, so the compressor shows it first. */
  get ended(): boolean {
    return !!this.#compressor?.writableEnded
  }

  get progress(): string {
    return `${this.#writes.completed} ${this.#compressor?.bytesWritten}`
  }

  /** Returns whether there is room for more. */
  write(chunk: unknown, encoding: ChunkEncoding | undefined): boolean {
    const writes = this.#writes
    const number = ++writes.issued
    const before = this.#queued
    const result = this.#message.write(chunk, encoding, () => {
      writes.complete(number)
      this.#onDrain()
    })
    const passedThrough = lengthOf(chunk) === 0 || this.#queued > before
    if (passedThrough) writes.complete(number)
    else this.#hasHeld = true

    const room = this.hasRoom && (passedThrough || result !== false)
    if (!room) this.#listenForDrain()
    return room
  }

  /** Calls `done` once the middleware has passed all earlier writes on to the message. */
  flush(done: FlushCallback): void {
    const compressor = this.#compressor
    if (compressor) {
      const pushOut = (): void => compressor.flush(() => this.#afterOutput(compressor, done))
      this.#afterCallbacks((error) => (error ? done(error) : pushOut()))
      return
    }
    this.#message.flush?.()
    // A compressor calls back when it has taken a chunk, and not when the output has left it.
    if (this.#hasHeld && isEncoded(this.#message)) done(cannotFlushError())
    else this.#afterCallbacks(done)
  }

  release(): void {
    this.#state = 'released'
    for (const emitter of [this.#message, this.#knownCompressor]) {
      emitter?.removeListener('drain', this.#onDrain)
    }
    this.#knownCompressor?.removeListener('data', this.#onOutput)
  }

  get #queued(): number {
    return (this.#source.writableLength ?? 0) + (this.#compressor?.writableLength ?? 0)
  }

  get #compressor(): Compressor | undefined {
    if (this.#knownCompressor === undefined && this.#message.headersSent) {
      this.#knownCompressor = findCompressor(this.#message) ?? null
    }
    return this.#knownCompressor ?? undefined
  }

  /** This uses the replaced `on`, which knows where the middleware's own 'drain' comes from. */
  #listenForDrain(): void {
    if (this.#state !== 'new') return
    this.#state = 'listening'
    ;(this.#compressor ?? this.#message).on('drain', this.#onDrain)
  }

  /** Middleware that keeps a write and never calls back must not make a flush hang. */
  #afterCallbacks(done: FlushCallback): void {
    const writes = this.#writes
    if (writes.idle) {
      done()
      return
    }
    let { completed } = writes
    let silence = 0
    const stop = (error?: Error): void => {
      stopPolling()
      done(error)
    }
    const stopPolling = poll(() => {
      const moving = writes.completed !== completed || !!this.#source.writableLength
      silence = moving ? 0 : silence + POLL_INTERVAL
      completed = writes.completed
      if (silence >= PATIENCE || this.#state === 'released') stop(cannotFlushError())
    })
    writes.after(writes.issued, stop)
  }

  /** Compressed bytes stay in the compressor for as long as the socket pushes back. */
  #afterOutput(compressor: Compressor, done: () => void): void {
    if (compressor.readableLength === 0 || this.#state === 'released') {
      done()
      return
    }
    if (this.#waiting.length === 0) compressor.on('data', this.#onOutput)
    this.#waiting.push({ bytes: this.#compressedBytes + compressor.readableLength, done })
  }

  readonly #onOutput = (chunk: Uint8Array): void => {
    this.#compressedBytes += chunk.length
    while (this.#waiting[0] && this.#waiting[0].bytes <= this.#compressedBytes) {
      this.#waiting.shift()?.done()
    }
    if (this.#waiting.length === 0) this.#knownCompressor?.removeListener('data', this.#onOutput)
  }
}

/** `getHeader` does not show a header that was given to `writeHead`, but the text that is sent does. */
function isEncoded(message: Message): boolean {
  const sent = /^content-encoding: *(\S+)/im.exec(message._header ?? '')?.[1]
  return (sent ?? message.getHeader?.('content-encoding') ?? 'identity') !== 'identity'
}

function isFull(stream: NodeStream | undefined): boolean {
  const length = stream?.writableLength ?? 0
  return length > 0 && length >= (stream?.writableHighWaterMark ?? Infinity)
}

/**
 * Middleware that compresses replaces `on`, so that listeners go to its compressor. This adds two
 * and sees where they land. `compression` returns the emitter that got the listener.
 * `@polka/compression` does not, but it forwards 'newListener', and that is called on the emitter.
 */
function findCompressor(message: Message): Compressor | undefined {
  const emitters = new Set<unknown>([message])
  function probe(this: unknown): void {
    emitters.add(this)
  }
  message.on('newListener', probe)
  emitters.add(message.on('drain', probe))
  const found = [...emitters] as (Partial<Compressor> | undefined)[]
  for (const emitter of found) {
    emitter?.removeListener?.('newListener', probe)
    emitter?.removeListener?.('drain', probe)
  }
  const isCompressor = (emitter?: Partial<Compressor>): emitter is Compressor =>
    emitter !== message && typeof emitter?.flush === 'function'
  return found.find(isCompressor)
}
