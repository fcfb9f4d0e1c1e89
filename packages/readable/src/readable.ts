import {
  type CodedError,
  closedError,
  notReturnedError,
  objectModeError,
  stalledError,
  toError,
  tooLongError,
} from './errors.js'
import { Lookahead } from './lookahead.js'
import { openNodeSource } from './node/open.js'
import type { ReadableStreamLike } from './node/stream.js'
import {
  checkOptions,
  DEFAULT_MAX_BYTES,
  type ReadableOptions,
  type ReadUntilOptions,
} from './options.js'
import { nextTurn } from './platform.js'
import { ANY_CHUNK, Requests, type Want, wantSize, wantUntil } from './requests.js'
import { onAbort } from './shared-listener.js'
import type { Source } from './source.js'
import { StallTimer } from './stall-timer.js'

/** A stream that always has data would keep awaited reads in the microtask queue for ever. */
const PULLS_PER_TURN = 512

const WAIT = Symbol('wait')

/** `draining`: nothing more will arrive, but what has arrived is still to be read. */
type State = 'open' | 'draining' | 'done'

/** Wraps a stream so that reads can be awaited. After a failure they give `null`; see `error`. */
export class Readable<Chunk = Buffer> {
  readonly #source: Source
  readonly #ahead = new Lookahead()
  readonly #requests = new Requests()
  readonly #stallTimer: StallTimer | undefined
  #unlisten: (() => void) | undefined
  #state: State = 'open'
  #error: CodedError | null = null
  #pulls = 0
  #serving = false

  constructor(stream: ReadableStreamLike, options: ReadableOptions = {}) {
    checkOptions(options)
    const { signal, stallTimeout = Infinity } = options
    this.#source = openNodeSource(stream)
    if (stallTimeout !== Infinity) {
      this.#stallTimer = new StallTimer(stallTimeout, () => this.#stop(stalledError(stallTimeout)))
    }
    if (signal?.aborted) this.#stop(signal.reason)
    else if (this.#source.over) this.#noteEnd()
    else this.#listen(signal)
  }

  /** Whether every read from now on gives `null`. */
  get destroyed(): boolean {
    if (this.#state !== 'draining') return this.#state === 'done'
    return this.#ahead.length === 0 && !this.#source.hasData
  }

  /** Why reading stopped short, or `null` if it has not. */
  get error(): CodedError | null {
    return this.#error
  }

  /** The next chunk; or exactly `size` bytes, fewer only at the end. `null` after that. */
  read(size?: number | null): Promise<Chunk | null> {
    if (size === undefined || size === null) return this.#request(ANY_CHUNK)
    // Bytes already in hand need no request, and no call into the stream.
    if (Number.isInteger(size) && size > 0 && size <= this.#ahead.length && this.#ready()) {
      return Promise.resolve(this.#ahead.take(size) as Chunk)
    }
    try {
      return this.#request(wantSize(size))
    } catch (error) {
      return Promise.reject(error)
    }
  }

  /** Up to and including `delimiter`; at the end, what is left without one. `null` after that. */
  readUntil(delimiter: string | Uint8Array, options?: ReadUntilOptions): Promise<Chunk | null> {
    try {
      return this.#request(wantUntil(delimiter, options?.maxBytes ?? DEFAULT_MAX_BYTES))
    } catch (error) {
      return Promise.reject(error)
    }
  }

  /** Leaving the loop leaves both this and the stream as they are. */
  async *[Symbol.asyncIterator](): AsyncGenerator<Chunk, void, undefined> {
    for (let chunk = await this.read(); chunk !== null; chunk = await this.read()) yield chunk
  }

  /** Lets go of the stream and hands back what is unread. Whoever waits gets `null`. */
  destroy(): void {
    if (this.#state === 'open' && this.#source.over) this.#noteEnd()
    this.#release()
  }

  [Symbol.dispose](): void {
    this.destroy()
  }

  #listen(signal: AbortSignal | undefined): void {
    const unlisten = this.#source.listen({
      readable: () => this.#serve(),
      over: () => {
        this.#noteEnd()
        this.#serve()
      },
    })
    const unlistenSignal = signal && onAbort(signal, () => this.#stop(signal.reason))
    this.#unlisten = () => {
      this.#unlisten = undefined
      unlisten()
      unlistenSignal?.()
    }
    // Adding a listener can make a stream run, and so end, or abort the signal.
    if (this.#state !== 'open') this.#unlisten()
    else if (signal?.aborted) this.#stop(signal.reason)
  }

  #ready(): boolean {
    return this.#requests.first === undefined && this.#ahead.isText === this.#source.isText
  }

  #request(want: Want): Promise<Chunk | null> {
    const promise = this.#requests.add(want) as Promise<Chunk | null>
    this.#serve()
    return promise
  }

  /** Answers the waiting reads in order, as far as the data goes. */
  #serve(): void {
    if (this.#serving) return // reading from a stream can make it emit
    this.#serving = true
    for (let request = this.#requests.first; request; request = this.#requests.first) {
      try {
        const answer = this.#state === 'done' ? null : this.#answer(request.want)
        if (answer === WAIT) break
        request.resolve(answer)
      } catch (error) {
        request.reject(error)
      }
      this.#requests.removeFirst()
    }
    if (this.#state === 'done') this.#giveBack()
    this.#serving = false
    this.#stallTimer?.setRunning(!!this.#requests.first && this.#pulls < PULLS_PER_TURN)
  }

  #giveBack(): void {
    const ahead = this.#ahead
    const unread = ahead.length > 0 ? ahead.take(ahead.length) : null
    if (!this.#source.giveBack(unread)) this.#error ??= notReturnedError()
  }

  #answer(want: Want): unknown {
    const ahead = this.#ahead
    const source = this.#source
    if (source.objectMode && want.kind !== 'chunk') throw objectModeError()
    if (ahead.length > 0 && ahead.isText !== source.isText) {
      throw new TypeError('Call destroy() before setEncoding(), then wrap the stream again')
    }
    if (want.kind === 'size' && want.size === 0) return source.isText ? '' : Buffer.alloc(0)
    const remainder = want.kind === 'chunk' && ahead.length > 0 ? source.remainder() : null
    if (remainder !== null) ahead.append(remainder)

    for (;;) {
      const size = this.#measure(want)
      if (this.#state === 'done') return null
      if (size > 0) return ahead.take(size)
      if (this.#mustYield()) return WAIT

      const wanted = want.kind === 'size' ? want.size - ahead.length : 1
      const data = want.kind === 'chunk' ? source.next() : source.some(wanted)
      if (data === null) break
      this.#stallTimer?.restart()
      if (want.kind === 'chunk') return data
      ahead.append(data as Buffer | string)
    }

    if (this.#state === 'open' && !source.over) return WAIT
    this.#noteEnd()
    if (source.hasData) this.#error ??= closedError() // the stream will not give up what it holds
    if (ahead.length > 0) return ahead.take(ahead.length)
    this.#state = 'done'
    return null
  }

  /** How much of the lookahead answers `want`; 0 if it does not. */
  #measure(want: Want): number {
    const held = this.#ahead.length
    if (want.kind === 'chunk' || held === 0) return held
    if (want.kind === 'size') return held >= want.size ? want.size : 0
    const end = this.#ahead.find(want.delimiter, want.searched)
    want.searched = held
    if ((end === -1 ? held : end) <= want.maxBytes) return Math.max(end, 0)
    this.#stop(tooLongError(want.maxBytes))
    return 0
  }

  #mustYield(): boolean {
    if (++this.#pulls === PULLS_PER_TURN) {
      nextTurn().then(() => {
        this.#pulls = 0
        this.#serve()
      })
    }
    return this.#pulls >= PULLS_PER_TURN
  }

  #noteEnd(): void {
    if (this.#state !== 'open') return
    const { failure } = this.#source
    this.#error = failure === null ? null : toError(failure)
    this.#state = 'draining'
    this.#source.guard()
    this.#unlisten?.()
  }

  /** The caller did not ask for the stream back, so it stays guarded against a crash. */
  #stop(reason: unknown): void {
    this.#error ??= toError(reason)
    this.#source.guard()
    this.#release()
  }

  #release(): void {
    this.#state = 'done'
    this.#unlisten?.()
    this.#serve()
  }
}
