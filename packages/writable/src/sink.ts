import type { EventEmitter } from 'node:events'
import { type StdioFile, writeToStdioFile } from './stdio-file.js'

/** Any Node.js writable: a socket, an HTTP message, a file, a transform and so on. */
export interface WritableStreamLike {
  write(chunk: never, callback?: never): boolean
  end(): unknown
  on(event: never, listener: never): unknown
}

interface Handle {
  writeQueueSize?: number
  _parent?: Handle
}

/** The properties that some kinds of stream have and others lack. */
interface Stream extends EventEmitter {
  write(chunk: unknown, callback: (error?: Error | null) => void): boolean
  end(): unknown
  cork(): void
  uncork(): void
  writable?: boolean
  writableEnded?: boolean
  writableLength?: number
  writableObjectMode?: boolean
  destroyed?: boolean
  errored?: Error | null
  aborted?: boolean
  rstCode?: number
  closed?: boolean
  setHeader?: unknown
  stream?: Stream
  socket?: Stream | null
  req?: { socket?: Stream }
  _writev?: unknown
  _writableState?: { objectMode?: boolean }
  _handle?: Handle | null
}

export interface SinkEvents {
  drain(): void
  finish(): void
  error(error: unknown): void
  close(): void
}

/**
 * Tells the truth about a stream. A stream's own flags and events are not enough: HTTP messages
 * call themselves writable, and emit 'finish', after their connection has gone.
 */
export class Sink {
  readonly stream: Stream
  readonly kind: 'plain' | 'http1' | 'http2'
  readonly objectMode: boolean
  /** Corking pays only where the stream can take many chunks in one call. HTTP/1 corks itself. */
  readonly #corkable: boolean
  /** Where the events come from: for an HTTP/2 response, the stream beneath it. */
  readonly #source: Stream
  readonly #isStdioFile: boolean
  #corked = false

  constructor(stream: WritableStreamLike) {
    const candidate = stream as unknown as Partial<Stream> | undefined
    if (typeof candidate?.write !== 'function' || typeof candidate.on !== 'function') {
      throw new TypeError('Writable needs a Node.js writable stream')
    }
    this.stream = stream as unknown as Stream
    const isMessage = typeof this.stream.setHeader === 'function'
    this.#source = (isMessage && this.stream.stream) || this.stream
    this.kind = 'rstCode' in this.#source ? 'http2' : isMessage ? 'http1' : 'plain'
    this.objectMode = this.stream.writableObjectMode ?? !!this.stream._writableState?.objectMode
    this.#isStdioFile = stream.constructor?.name === 'SyncWriteStream'
    this.#corkable = typeof this.stream._writev === 'function'
  }

  /** Whether bytes given to the stream, now or a moment ago, may never arrive. */
  get broken(): boolean {
    const source = this.#source
    if (source.destroyed || source.errored) return true
    if (this.kind === 'plain') return false
    if (this.kind === 'http2') return !!(source.aborted || source.rstCode)
    const socket = source.socket ?? source.req?.socket
    return !!(socket?.destroyed || socket?.errored)
  }

  /** Such a stream holds its pending writes, and emits nothing, until its other half is read. */
  get resetInSilence(): boolean {
    return this.kind === 'http2' && !!this.#source.closed
  }

  get cause(): Error | null | undefined {
    return this.#source.errored ?? (this.kind === 'http1' ? this.#source.socket?.errored : null)
  }

  get ended(): boolean {
    return this.stream.writableEnded ?? this.stream.writable === false
  }

  /** An HTTP/2 response that can have no body finishes before anyone has called `end()`. */
  get bodiless(): boolean {
    return !!this.#source.writableEnded && !this.ended
  }

  /** What the kernel has yet to take of the write in progress; `socket.setTimeout` watches it too. */
  get backlog(): number {
    const handle = (this.kind === 'http1' ? this.#source.socket : this.#source)?._handle
    return (handle?._parent ?? handle)?.writeQueueSize ?? 0
  }

  /** Returns whether the stream has room for more. */
  write(chunk: unknown, callback: (error?: Error | null) => void): boolean {
    const { stream } = this
    const rest = this.#isStdioFile
      ? writeToStdioFile(stream as unknown as StdioFile, chunk as string)
      : chunk
    if (rest !== null) return stream.write(rest, callback) !== false
    process.nextTick(callback)
    return true
  }

  /** Holds writes until the next tick, so that they reach the kernel in one call. */
  cork(): void {
    if (this.#corked || !this.#corkable) return
    this.#corked = true
    this.stream.cork()
    process.nextTick(() => this.uncork())
  }

  uncork(): void {
    if (!this.#corked) return
    this.#corked = false
    this.stream.uncork()
  }

  /** Returns the function that stops listening. */
  listen(events: SinkEvents): () => void {
    const source = this.#source
    // First in line, since the HTTP server's own listener takes the socket away from a response.
    source.prependListener('finish', events.finish)
    this.stream.on('drain', events.drain).on('error', events.error)
    source.on('close', events.close)
    if (this.kind === 'http2') source.on('aborted', events.close)

    // A pipelined response has no socket until its turn, and hears nothing if the client leaves.
    const shared = this.kind === 'http1' && !source.socket ? source.req?.socket : undefined
    shared?.setMaxListeners(Infinity).on('close', events.close)

    return () => {
      this.stream.off('drain', events.drain).off('error', events.error)
      source.off('finish', events.finish).off('close', events.close).off('aborted', events.close)
      shared?.off('close', events.close)
    }
  }

  /** Leaves one inert listener, so that an error still to come cannot crash the process. */
  guard(): void {
    if (!this.stream.listeners('error').includes(ignore)) this.stream.on('error', ignore)
  }
}

function ignore(): void {}
