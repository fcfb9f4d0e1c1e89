import { CUT } from './compat/ending/sockets.js'
import {
  type CodedError,
  closedError,
  notReturnedError,
  releasedError,
  stalledError,
  timeoutError,
  toError,
} from './errors.js'
import {
  checkOptions,
  DEFAULT_MAX_BYTES,
  type ReadableOptions,
  type ReadUntilOptions,
} from './options.js'
import { promiseOfBytes } from './platform/bytes.js'
import { onAbort } from './platform/on-abort.js'
import { afterIo, nextTurn } from './platform/runtime.js'
import { Timer } from './platform/timer.js'
import { ReadBuffer } from './reads/buffer.js'
import { type Answer, CHUNK, type Extractor } from './reads/extractors.js'
import { type InterruptListener, type Request, WaitingReads } from './reads/waiting.js'
import type { Source, SourceListener } from './sources/source.js'

/** A stream that always has data would keep awaited reads in the microtask queue for ever. */
const PULLS_PER_TURN = 512

const WAIT = Symbol('wait')

/** `draining`: nothing more will arrive, but what has arrived is still to be read. */
type State = 'open' | 'draining' | 'done'

/** Moves data from a source to the buffer, and answers the reads from there in call order. */
export class Reader implements SourceListener, InterruptListener {
  readonly throwOnError: boolean
  #source: Source
  readonly #buffer = new ReadBuffer()
  #state: State = 'open'
  #error: CodedError | null = null
  /** Set if the caller lets go of the stream before all of it has been read. */
  #releasedEarly: CodedError | undefined
  /** Set by `stop`. It becomes the error once it has stopped a read. */
  #stoppedBy: CodedError | undefined
  /** Set by `stopAfterRead`. */
  #pendingStop: CodedError | undefined
  /** The buffer's position at the start of the current read. Once that has moved, the read is over. */
  #readStart = 0
  /** Set while all reads count as one; see `asOneRead`. */
  #inOneRead = false
  readonly #waiting: WaitingReads = new WaitingReads(this)
  #serving = false
  #pulls = 0

  readonly #maxBytes: number | undefined
  readonly #timeout: number
  readonly #fatalTimeout: boolean
  readonly #stallTimeout: number | undefined
  #stallTimer: Timer<number> | undefined
  #unlistenSignal: (() => void) | undefined

  constructor(source: Source, options: ReadableOptions) {
    const { maxBytes, signal, stallTimeout, throwOnError = false, timeout } = options
    this.throwOnError = throwOnError
    this.#source = source
    this.#maxBytes = maxBytes
    this.#timeout = timeout ?? Infinity
    this.#fatalTimeout = options.fatalTimeout ?? false
    this.#stallTimeout = stallTimeout === Infinity ? undefined : stallTimeout
    if (signal?.aborted) this.fail(signal.reason)
    else if (source.over) this.#noteEnd()
    else this.#listen(signal)
  }

  get destroyed(): boolean {
    if (this.#state !== 'draining') return this.#state === 'done'
    return this.#buffer.length === 0 && !this.#source.hasData
  }

  get error(): CodedError | null {
    return this.#error
  }

  /** The buffer, if it holds anything and a new read would be next in turn. */
  get inHand(): ReadBuffer | undefined {
    const buffer = this.#buffer
    const isNext = !this.#waiting.first && !this.#pendingStop
    return buffer.length > 0 && isNext && !this.#encodingChanged() ? buffer : undefined
  }

  /** Why a read gives no data: as `error`, except that letting go early is a reason too. */
  get stopReason(): CodedError | null {
    return this.#error ?? this.#releasedEarly ?? null
  }

  /** Why a loop has ended short, or `null` if it came to the true end. `left`: it was told to end. */
  stopReasonOfLoop(left: boolean): CodedError | null {
    return this.stopReason ?? (left && !this.destroyed ? releasedError() : null)
  }

  get buffered(): number {
    return this.#state === 'done' ? 0 : this.#buffer.length + this.#source.buffered
  }

  /** The `maxBytes` of a read. */
  limitFor(extractor: Extractor<never>, options: ReadUntilOptions | undefined): number {
    return options?.maxBytes ?? this.#maxBytes ?? extractor.defaultMaxBytes ?? DEFAULT_MAX_BYTES
  }

  /** Every kind of read starts here. Misuse rejects, and does not throw. */
  read<Argument, Result>(
    extractor: Extractor<Argument>,
    argument: Argument,
    options: ReadUntilOptions | undefined,
  ): Promise<Result> {
    try {
      if (options) checkOptions(options, extractor.options)
      extractor.check?.(argument, options?.maxBytes)
      return this.readChecked(extractor, argument, options)
    } catch (misuse) {
      return Promise.reject(misuse)
    }
  }

  /** The same, for arguments that have been checked. */
  readChecked<Argument, Result>(
    extractor: Extractor<Argument>,
    argument: Argument,
    options: ReadUntilOptions | undefined,
  ): Promise<Result> {
    const signal = options?.signal
    if (signal?.aborted) return Promise.reject(signal.reason)
    const maxBytes = this.limitFor(extractor, options)

    // A result that is already in hand needs no request, no timer and no call into the stream.
    const buffer = this.inHand
    if (buffer && extractor !== CHUNK && !extractor.wantsAll) {
      try {
        const answer = extractor.take(buffer, maxBytes, argument)
        if (answer instanceof Uint8Array) return promiseOfBytes(answer) as Promise<Result>
        if (answer !== null) return Promise.resolve(this.#resultOf(answer, extractor) as Result)
      } catch (error) {
        return Promise.reject(error)
      }
    }
    return this.#request(extractor, argument, maxBytes, options?.timeout, signal)
  }

  /** Answers the waiting reads that were made with `argument` as the end would. They take nothing. */
  withdraw(argument: object): void {
    // A stream can call back into the program from inside a read, which may be about to take its bytes.
    if (this.#serving) return void Promise.resolve().then(() => this.withdraw(argument))
    for (let request = this.#waiting.first; request; request = request.next) {
      if (request.argument !== argument) continue
      this.#waiting.remove(request)
      request.resolve((request.extractor.end ?? null) as never)
    }
    this.#serve()
  }

  release(): void {
    if (this.#source.over) this.#noteEnd()
    if (!this.destroyed) this.#releasedEarly = releasedError()
    this.#finish()
  }

  stop(reason: unknown): void {
    if (this.destroyed) return
    this.#stoppedBy = toError(reason)
    this.#source.ignoreErrors?.()
    this.#finish()
  }

  /** Stops once the current read is over, or as soon as it is clear that none of it has arrived. */
  async stopAfterRead(reason: unknown): Promise<void> {
    this.#pendingStop ??= toError(reason)
    this.#serve()
    await afterIo()
    const hasBegun = this.buffered > 0 || this.#buffer.position !== this.#readStart
    if (!hasBegun) this.stop(this.#pendingStop)
  }

  /** For `stopAfterRead`, all the reads that `work` makes count as one. */
  async asOneRead<Result>(work: () => Promise<Result>): Promise<Result> {
    this.#noteReadStart()
    this.#inOneRead = true
    try {
      return await work()
    } finally {
      this.#inOneRead = false
      if (this.#pendingStop) this.#serve()
    }
  }

  cancel(reason: unknown): void {
    if (this.#releasedEarly || this.#stoppedBy) return // the stream is no longer ours
    if (!this.destroyed) this.#error ??= toError(reason ?? releasedError())
    this.#buffer.skip(this.#buffer.length)
    this.#source.ignoreErrors?.()
    this.#leaveOpenState('done')
    this.#source.cancel(reason)
    this.#serve()
  }

  /** Ends the reading. The caller did not ask for the stream back, so its errors stay caught. */
  fail(reason: unknown): void {
    this.#error ??= toError(reason)
    this.#source.ignoreErrors?.()
    this.#finish()
  }

  onReadable(): void {
    this.#serve()
  }

  onOver(): void {
    this.#noteEnd()
    this.#serve()
  }

  onReplaced(source: Source): void {
    this.#source = source
    source.listen(this)
  }

  onTimeout(request: Request): void {
    const fatal = this.#fatalTimeout && request.timeout === undefined
    const error = timeoutError(request.timeout ?? this.#timeout, fatal)
    if (fatal) this.fail(error)
    else this.onInterrupted(request, error)
  }

  onInterrupted(request: Request, reason: unknown): void {
    if (this.#serving) {
      // A stream can abort the signal from inside a read, which may be about to take its bytes.
      Promise.resolve().then(() => this.onInterrupted(request, reason))
    } else if (request.waiting) {
      this.#waiting.remove(request)
      request.reject(reason)
      // The reads behind it are served later, since the same signal may be about to cancel them.
      Promise.resolve().then(() => this.#serve())
    }
  }

  #listen(signal: AbortSignal | undefined): void {
    this.#source.listen(this)
    // Adding a listener can make a stream run, and so end, or abort the signal.
    if (this.#state !== 'open') this.#source.unlisten()
    else if (signal?.aborted) this.fail(signal.reason)
    else if (signal) this.#unlistenSignal = onAbort(signal, () => this.fail(signal.reason))
  }

  #request<Result>(
    extractor: Extractor<unknown>,
    argument: unknown,
    maxBytes: number,
    timeout: number | undefined,
    signal: AbortSignal | undefined,
  ): Promise<Result> {
    return new Promise((resolve, reject) => {
      const request = this.#waiting.add(extractor, argument, maxBytes, timeout, resolve, reject)
      this.#answerRequests()
      if (request.waiting) this.#waiting.watch(request, timeout ?? this.#timeout, signal)
      // This timer starts last, so that a pause of the process cannot put it ahead of a shorter timeout.
      this.#updateStallTimer()
    })
  }

  #serve(): void {
    this.#answerRequests()
    this.#updateStallTimer()
  }

  /** Answers the waiting reads in order, as far as the data goes. */
  #answerRequests(): void {
    if (this.#serving) return // reading from a stream can make it emit
    this.#serving = true
    for (let request = this.#nextRequest(); request; request = this.#nextRequest()) {
      try {
        const result = this.#answer(request)
        if (result === WAIT) break
        request.resolve(result as never)
      } catch (error) {
        request.reject(error)
      }
      this.#waiting.remove(request)
    }
    const buffer = this.#buffer
    if (this.#state === 'done') {
      const unread = buffer.length > 0 ? buffer.take(buffer.length) : null
      if (!this.#source.release(unread)) this.#error ??= notReturnedError()
    } else if (!this.#waiting.first && buffer.length > 0 && !this.#encodingChanged()) {
      this.#source.postponeEnd?.(buffer)
    }
    this.#serving = false
  }

  /** Gives the first read that waits. A stop that was waiting for the read before it comes first. */
  #nextRequest(): Request | undefined {
    if (this.#pendingStop && !this.#inOneRead && this.#buffer.position !== this.#readStart) {
      this.stop(this.#pendingStop)
    }
    return this.#waiting.first
  }

  #noteReadStart(): void {
    if (!this.#pendingStop && !this.#inOneRead) this.#readStart = this.#buffer.position
  }

  /** Pulls from the source until the read has its result, or gives `WAIT`. */
  #answer(request: Request): unknown {
    const { extractor, argument, maxBytes } = request
    const buffer = this.#buffer
    const source = this.#source
    this.#noteReadStart()
    if (this.#state !== 'done' && buffer.length > 0) {
      if (this.#encodingChanged()) {
        throw new TypeError('Call destroy() before setEncoding(), then wrap the stream again')
      }
      if (extractor === CHUNK) buffer.append(source.restOfChunk?.() ?? '')
    }

    for (;;) {
      if (this.#state === 'done') return this.#resultOf(null, extractor)
      if (extractor.wantsAll?.(buffer, argument) && source.hasData) {
        if (this.#mustYield()) return WAIT
        this.#pullAllThatHasArrived()
      }
      if (buffer.length > 0) {
        const answer = extractor.take(buffer, maxBytes, argument)
        if (answer !== null) return this.#resultOf(answer, extractor)
      }
      const missing = extractor.missing?.(buffer, argument) ?? 1
      if (missing === 0) return this.#emptyBuffer().take(0)
      if (this.#mustYield()) return WAIT

      const passesOn = extractor === CHUNK && !buffer.isDropping
      const pulled = passesOn ? source.takeChunk() : source.takeData(missing)
      if (pulled === null) break
      if (this.#stallTimer?.running) this.#startStallTimer()
      if (passesOn) return buffer.passOn(pulled)
      buffer.append(pulled as string)
    }
    return this.#state === 'open' && !source.over ? WAIT : this.#answerAtEnd(request)
  }

  /** The amount is noted first, since taking from a stream can make it produce more, without end. */
  #pullAllThatHasArrived(): void {
    for (let left = this.#source.buffered; left > 0; ) {
      const pulled = this.#source.takeData(left)
      if (pulled === null) return
      if (this.#stallTimer?.running) this.#startStallTimer()
      this.#buffer.append(pulled)
      left -= pulled.length
    }
  }

  #answerAtEnd({ extractor, maxBytes }: Request): unknown {
    this.#noteEnd()
    if (this.#source.hasData) this.#error ??= closedError() // the stream will not give up what it holds
    const whole = this.#state === 'draining' && this.#error === null
    const buffer = this.#buffer.length > 0 ? this.#buffer : this.#emptyBuffer()
    const last = extractor.takeLast(buffer, whole, maxBytes)
    if (last === null) this.#state = 'done'
    return this.#resultOf(last, extractor)
  }

  #resultOf(answer: Answer, { end }: Extractor<never>): unknown {
    if (answer instanceof Error) this.fail(answer)
    else if (answer !== null) return answer
    this.#error ??= this.#stoppedBy ?? null
    if (this.throwOnError && this.stopReason) throw this.stopReason
    return end ?? null
  }

  /** An empty result is a string or bytes, as the stream's chunks are. */
  #emptyBuffer(): ReadBuffer {
    this.#buffer.isText = this.#source.isText
    return this.#buffer
  }

  /** Whether `setEncoding()` was called after the bytes in hand had been taken. */
  #encodingChanged(): boolean {
    return this.#buffer.isText !== this.#source.isText
  }

  #mustYield(): boolean {
    if (++this.#pulls === PULLS_PER_TURN) this.#serveNextTurn()
    return this.#pulls >= PULLS_PER_TURN
  }

  async #serveNextTurn(): Promise<void> {
    await nextTurn()
    this.#pulls = 0
    this.#serve()
  }

  /** The stall timer runs while a read waits for the stream. */
  #updateStallTimer(): void {
    if (this.#stallTimeout === undefined || this.#state !== 'open') return
    if (!this.#waiting.first || this.#pulls >= PULLS_PER_TURN) this.#stallTimer?.stop()
    else if (!this.#stallTimer?.running) this.#startStallTimer()
  }

  #startStallTimer(): void {
    const delay = this.#stallTimeout as number
    this.#stallTimer ??= new Timer({ onTimeout: (waited) => this.fail(stalledError(waited)) })
    this.#stallTimer.start(delay, delay)
  }

  #noteEnd(): void {
    if (this.#state !== 'open') return
    const { failure } = this.#source
    if (failure !== null) this.#error = failure === CUT ? closedError() : toError(failure)
    this.#source.ignoreErrors?.()
    this.#leaveOpenState('draining')
  }

  #finish(): void {
    this.#leaveOpenState('done')
    this.#serve()
  }

  #leaveOpenState(state: 'draining' | 'done'): void {
    this.#state = state
    this.#source.unlisten()
    this.#unlistenSignal?.()
    this.#waiting.stopReusingTimers()
    this.#stallTimer?.clear()
  }
}
