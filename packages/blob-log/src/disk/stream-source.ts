import { scheduler } from 'node:timers/promises'
import { EndJudge } from '../compat/ending/judge.js'
import type { Stream } from '../compat/ending/libraries.js'
import { CUT } from '../compat/ending/sockets.js'
import { type Destination, keepRequestBody, pipesOf } from '../compat/source-state.js'
import { cutSourceError } from '../errors.js'
import { Backlog } from './backlog.js'

/** A readable stream of any library. */
export type SourceStream = Stream & { read?(): unknown }

const PAUSE_AT_BYTES = 256 * 1024
/** How many milliseconds a full pipe of the source may hold up the blob. */
const PIPE_TIME_LIMIT = 1000

/** Collects every chunk that a stream emits from now on, whoever makes the stream emit it. */
export class StreamSource {
  readonly #stream: SourceStream
  readonly #judge: EndJudge
  readonly #check: (chunk: unknown) => Uint8Array
  readonly #backlog = new Backlog()
  readonly #stalledPipes = new Set<Destination>()
  #state: 'open' | 'ended' | { error: unknown } = 'open'
  #wake = (): void => {}
  #unwatch: (() => void) | undefined

  /** `check` is given each chunk as it arrives, and throws to refuse it. */
  constructor(stream: SourceStream, check: (chunk: unknown) => Uint8Array) {
    this.#stream = stream
    this.#judge = new EndJudge(stream)
    this.#check = check
    // This listener stays, so that a later error cannot crash the process.
    stream.on('error', (error) => this.#fail(error))
    if (this.#judge.over) this.#onOver()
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
    this.#fail(CUT)
    this.#backlog.clear()
    this.#unwatch?.()
    this.#stream.removeListener('data', this.#onData)
    this.#stream.removeListener('data', this.#onActivity)
    this.#stream.removeListener('readable', this.#onActivity)
  }

  #listen(): void {
    const stream = this.#stream
    this.#unwatch = this.#judge.watch(() => this.#onOver())
    // This goes first, since a listener that makes the stream emit again reorders the chunks for
    // those behind it. Some streams emit data only once `on` has been called.
    stream.prependListener('data', this.#onData)
    stream.on('data', this.#onActivity)
    // While it has this listener, a Node.js stream ignores `resume()` and moves only on `read()`.
    stream.on('readable', this.#onActivity)
    keepRequestBody(stream)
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
    return pipesOf(this.#stream).find(
      (pipe) => pipe.writableNeedDrain && !this.#stalledPipes.has(pipe),
    )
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
      const bytes = this.#check(chunk)
      if (bytes.length > 0) this.#backlog.add(bytes)
      if (this.#backlog.bytes >= PAUSE_AT_BYTES) this.#stream.pause()
      this.#wake()
    } catch (error) {
      this.#fail(error)
    }
  }

  readonly #onActivity = (): void => this.#wake()

  /** A stream that stops with its true end still unread has not given us all its bytes either. */
  #onOver(): void {
    const failure = this.#judge.failure ?? (this.#judge.ended ? null : CUT)
    if (failure !== null) this.#fail(failure)
    else if (this.#state === 'open') this.#state = 'ended'
    this.#wake()
  }

  #fail(error: unknown): void {
    if (this.#state !== 'open') return
    this.#state = { error: error === CUT ? cutSourceError() : error }
    this.#wake()
  }
}
