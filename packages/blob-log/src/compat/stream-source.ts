import type { EventEmitter } from 'node:events'
import { scheduler } from 'node:timers/promises'
import { Backlog } from '../disk/backlog.js'
import { cutSourceError, lengthError, notBytesError } from '../errors.js'
import { isBytes, MAX_UINT32 } from '../format.js'

/** A readable stream of any library. Some kinds lack the optional members. */
export interface Stream extends EventEmitter {
  pause(): unknown
  resume(): unknown
  read?(): unknown
  destroy?(...args: unknown[]): unknown
  readable?: boolean
  readableEnded?: boolean
  emittedEnd?: boolean
  destroyed?: boolean
  closed?: boolean
  errored?: Error | null
  aborted?: boolean
  rstCode?: number
  /** A multipart parser sets this on a file whose rest it threw away at a size limit. */
  truncated?: boolean
  // An HTTP/1 message records whether it has been asked for data, and whether its body was dropped.
  _consuming?: boolean
  _dumped?: boolean
  _read?(size: number): void
  /** The HTTP/2 stream beneath a request. */
  stream?: Stream
  _readableState?: { pipes?: Destination | Destination[] | null }
}

interface Destination extends EventEmitter {
  writableNeedDrain?: boolean
}

const PAUSE_AT_BYTES = 256 * 1024
/** How many milliseconds a full pipe of the source may hold up the blob. */
const PIPE_TIME_LIMIT = 1000

/** Collects every chunk that a stream emits from now on, whoever makes the stream emit it. */
export class StreamSource {
  readonly #stream: Stream
  readonly #backlog = new Backlog()
  readonly #stalledPipes = new Set<Destination>()
  #state: 'open' | 'ended' | { error: unknown } = 'open'
  #received = 0
  #wake = (): void => {}

  constructor(stream: Stream) {
    this.#stream = stream
    // This listener stays, so that a later error cannot crash the process.
    stream.on('error', (error) => this.#fail(error))
    if (stream.readableEnded || stream.emittedEnd) this.#state = 'ended'
    else if (stream.destroyed || stream.errored || stream.readable === false) this.#onCut()
    else this.#listen()
  }

  async next(): Promise<IteratorResult<Uint8Array>> {
    for (;;) {
      if (typeof this.#state === 'object') throw this.#state.error
      if (this.#backlog.bytes > 0) return { value: this.#backlog.take() }
      if (this.#state === 'ended') return { done: true, value: undefined }
      const fullPipe = this.#findFullPipe()
      await (fullPipe ? this.#waitForPipe(fullPipe) : this.#pull())
    }
  }

  release(): void {
    this.#onCut()
    this.#backlog.clear()
    this.#stream.removeListener('data', this.#onData)
    this.#stream.removeListener('data', this.#onActivity)
    this.#stream.removeListener('readable', this.#onActivity)
    this.#stream.removeListener('end', this.#onEnd)
    this.#stream.removeListener('close', this.#onCut)
  }

  #listen(): void {
    const stream = this.#stream
    // This goes ahead of any listener that destroys the stream at its end.
    stream.prependListener('end', this.#onEnd)
    stream.on('close', this.#onCut)
    const { destroy } = stream
    if (destroy && stream.closed === undefined) {
      // Only a stream with `closed` is sure to emit an event when it is destroyed.
      stream.destroy = (...args) => {
        this.#fail(args[0] ?? cutSourceError())
        return destroy.apply(stream, args)
      }
    }
    // This goes first, since a listener that makes the stream emit again reorders the chunks for
    // those behind it. Some streams emit data only once `on` has been called.
    stream.prependListener('data', this.#onData)
    stream.on('data', this.#onActivity)
    // While it has this listener, a Node.js stream ignores `resume()` and moves only on `read()`.
    stream.on('readable', this.#onActivity)
    // When a response ends, Node.js drops the body of a request that was never asked for data.
    // `read(0)` does not ask while the buffer is full, and `read()` would emit a chunk too soon.
    if (stream._consuming === false) stream._read?.(0)
  }

  /** Asks for more, and resolves when the stream has given some or its state has changed. */
  #pull(): Promise<void> {
    return new Promise((resolve) => {
      this.#wake = resolve
      const chunk = this.#stream.read?.() ?? null // the chunk also arrives as a 'data' event
      if (chunk === null && this.#backlog.bytes === 0) this.#stream.resume()
    })
  }

  /** `read()` ignores back-pressure from pipes. Where they cannot be listed, none is waited for. */
  #findFullPipe(): Destination | undefined {
    const pipes = [this.#stream._readableState?.pipes ?? []].flat()
    return pipes.find((pipe) => pipe.writableNeedDrain && !this.#stalledPipes.has(pipe))
  }

  async #waitForPipe(pipe: Destination): Promise<void> {
    const timer = new AbortController()
    const stop = (): void => timer.abort(null)
    this.#wake = stop
    pipe.on('drain', stop).on('unpipe', stop)
    try {
      await scheduler.wait(PIPE_TIME_LIMIT, { signal: timer.signal })
      this.#stalledPipes.add(pipe)
      pipe.once('drain', () => this.#stalledPipes.delete(pipe))
    } catch {
      // The wait was stopped in time.
    }
    pipe.off('drain', stop).off('unpipe', stop)
  }

  readonly #onData = (chunk: unknown): void => {
    if (this.#state !== 'open') return
    try {
      if (!isBytes(chunk)) throw notBytesError(chunk)
      this.#received += chunk.length
      if (this.#received > MAX_UINT32) throw lengthError(this.#received)
      if (chunk.length > 0) this.#backlog.add(chunk)
      if (this.#backlog.bytes >= PAUSE_AT_BYTES) this.#stream.pause()
      this.#wake()
    } catch (error) {
      this.#fail(error)
    }
  }

  readonly #onActivity = (): void => this.#wake()

  /** Some streams emit 'end' after they were destroyed or dropped bytes, as though they were whole. */
  readonly #onEnd = (): void => {
    const { destroyed, aborted, rstCode, truncated, _dumped, stream: http2 } = this.#stream
    if (destroyed || aborted || rstCode || http2?.rstCode || truncated || _dumped) this.#onCut()
    if (this.#state === 'open') this.#state = 'ended'
    this.#wake()
  }

  readonly #onCut = (): void => {
    if (this.#state === 'open') this.#fail(this.#stream.errored ?? cutSourceError())
  }

  #fail(error: unknown): void {
    if (this.#state !== 'open') return
    this.#state = { error }
    this.#wake()
  }
}
