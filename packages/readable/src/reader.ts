import { allocate, type Bytes } from './bytes.js'
import {
  type CodedError,
  closedError,
  notReturnedError,
  objectModeError,
  stalledError,
  timeoutError,
  toError,
} from './errors.js'
import { ANY_CHUNK, type Answer, EMPTY_CHUNK, type Extractor } from './extractors.js'
import type { Lookahead } from './lookahead.js'
import { checkReadOptions, type ReadableOptions, type ReadOptions } from './options.js'
import { nextTurn } from './platform.js'
import { type Request, Requests } from './requests.js'
import { onAbort } from './shared-listener.js'
import type { Source } from './source.js'
import { StallTimer } from './stall-timer.js'

/** A stream that always has data would keep awaited reads in the microtask queue for ever. */
const PULLS_PER_TURN = 512

const WAIT = Symbol('wait')

/** `draining`: nothing more will arrive, but what has arrived is still to be read. */
type State = 'open' | 'draining' | 'done'

/** Moves data from a source to the lookahead, and answers the waiting reads from there in order. */
export class Reader {
  readonly #source: Source
  readonly #ahead: Lookahead
  readonly #requests = new Requests()
  readonly #stallTimer: StallTimer | undefined
  #unlisten: (() => void) | undefined
  #state: State = 'open'
  #error: CodedError | null = null
  #pulls = 0
  #serving = false

  constructor(
    source: Source,
    ahead: Lookahead,
    { signal, stallTimeout = Infinity }: ReadableOptions,
  ) {
    this.#source = source
    this.#ahead = ahead
    if (stallTimeout !== Infinity) {
      this.#stallTimer = new StallTimer(stallTimeout, () => this.#stop(stalledError(stallTimeout)))
    }
    if (signal?.aborted) this.#stop(signal.reason)
    else if (this.#source.over) this.#noteEnd()
    else this.#listen(signal)
  }

  get destroyed(): boolean {
    if (this.#state !== 'draining') return this.#state === 'done'
    return this.#ahead.length === 0 && !this.#source.hasData
  }

  get error(): CodedError | null {
    return this.#error
  }

  /** Whether a new read is next in turn, and so may take from the lookahead itself. */
  get ready(): boolean {
    return this.#requests.first === undefined && this.#ahead.isText === this.#source.isText
  }

  request(extractor: Extractor, options: ReadOptions | undefined): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (options) checkReadOptions(options)
      if (options?.signal?.aborted) throw options.signal.reason
      const request = this.#requests.add(extractor, resolve, reject)
      this.#serve()
      if (options && request.waiting) this.#watch(request, options)
    })
  }

  release(): void {
    if (this.#state === 'open' && this.#source.over) this.#noteEnd()
    this.#finish()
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

  #watch(request: Request, { signal, timeout = Infinity }: ReadOptions): void {
    const cancel = (reason: unknown): void => {
      // A stream can abort the signal from inside a read, which may be about to take its bytes.
      if (this.#serving) return void Promise.resolve().then(() => cancel(reason))
      if (!request.waiting) return
      this.#requests.remove(request)
      request.reject(reason)
      // The reads behind it are served later, since the same signal may be about to cancel them.
      Promise.resolve().then(() => this.#serve())
    }
    const timer =
      timeout === Infinity ? undefined : setTimeout(() => cancel(timeoutError(timeout)), timeout)
    const unlisten = signal && onAbort(signal, () => cancel(signal.reason))
    request.unwatch = () => {
      clearTimeout(timer)
      unlisten?.()
    }
    if (signal?.aborted) cancel(signal.reason)
  }

  /** Answers the waiting reads in order, as far as the data goes. */
  #serve(): void {
    if (this.#serving) return // reading from a stream can make it emit
    this.#serving = true
    for (let request = this.#requests.first; request; request = this.#requests.first) {
      try {
        const answer = this.#state === 'done' ? null : this.#answer(request.extractor)
        if (answer === WAIT) break
        request.resolve(answer)
      } catch (error) {
        request.reject(error)
      }
      this.#requests.remove(request)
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

  #answer(extractor: Extractor): unknown {
    const ahead = this.#ahead
    const source = this.#source
    if (source.objectMode && extractor !== ANY_CHUNK) throw objectModeError()
    if (ahead.length > 0 && ahead.isText !== source.isText) {
      throw new TypeError('Call destroy() before setEncoding(), then wrap the stream again')
    }
    if (extractor === EMPTY_CHUNK) return source.isText ? '' : allocate(0)
    const remainder = extractor === ANY_CHUNK && ahead.length > 0 ? source.remainder() : null
    if (remainder !== null) ahead.append(remainder)

    for (;;) {
      if (this.#state === 'done') return null
      const answer = ahead.length > 0 ? extractor.take(ahead) : null
      if (answer !== null) return this.#result(answer)
      if (this.#mustYield()) return WAIT

      const data =
        extractor === ANY_CHUNK ? source.next() : source.some(extractor.missing?.(ahead) ?? 1)
      if (data === null) break
      this.#stallTimer?.restart()
      if (extractor === ANY_CHUNK) return data
      ahead.append(data as Bytes | string)
    }

    if (this.#state === 'open' && !source.over) return WAIT
    this.#noteEnd()
    if (source.hasData) this.#error ??= closedError() // the stream will not give up what it holds
    if (ahead.length === 0) ahead.isText = source.isText // an empty result is of the stream's kind
    const last = extractor.takeLast(ahead, this.#state === 'draining' && this.#error === null)
    if (last === null) this.#state = 'done'
    return this.#result(last)
  }

  #result(answer: Answer): Answer {
    if (!(answer instanceof Error)) return answer
    this.#stop(answer)
    return null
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

  /** The caller did not ask for the stream back, so a listener stays to catch late errors. */
  #stop(reason: unknown): void {
    this.#error ??= toError(reason)
    this.#source.guard()
    this.#finish()
  }

  #finish(): void {
    this.#state = 'done'
    this.#unlisten?.()
    this.#serve()
  }
}
