import { onAbort } from '../platform/on-abort.js'
import { Timer } from '../platform/timer.js'
import type { Extractor } from './extractors.js'

/** A read that the bytes in hand could not answer. */
export interface Request {
  readonly extractor: Extractor<unknown>
  readonly argument: unknown
  readonly maxBytes: number
  /** The read's own time limit, if it has one. */
  readonly timeout: number | undefined
  readonly resolve: (result: never) => void
  readonly reject: (reason: unknown) => void
  waiting: boolean
  timer: Timer<Request> | undefined
  unlistenSignal: (() => void) | undefined
  previous: Request | undefined
  next: Request | undefined
}

export interface InterruptListener {
  /** The read's timeout has passed. */
  onTimeout(request: Request): void
  /** The read's signal has aborted. */
  onInterrupted(request: Request, reason: unknown): void
}

/**
 * The reads that wait, in call order, with their timeouts and signals. They form a linked list, so
 * that any of them can leave quickly.
 */
export class WaitingReads {
  first: Request | undefined
  #last: Request | undefined
  readonly #listener: InterruptListener
  /** Reads that follow each other pass this timer on. Only reads that overlap need more. */
  #spareTimer: Timer<Request> | undefined
  #reusesTimers = true

  constructor(listener: InterruptListener) {
    this.#listener = listener
  }

  add(
    extractor: Extractor<unknown>,
    argument: unknown,
    maxBytes: number,
    timeout: number | undefined,
    resolve: Request['resolve'],
    reject: Request['reject'],
  ): Request {
    const previous = this.#last
    const request: Request = {
      extractor,
      argument,
      maxBytes,
      timeout,
      resolve,
      reject,
      waiting: true,
      timer: undefined,
      unlistenSignal: undefined,
      previous,
      next: undefined,
    }
    if (previous) previous.next = request
    else this.first = request
    this.#last = request
    return request
  }

  /** Starts the read's timeout, and listens to its signal. */
  watch(request: Request, timeout: number, signal: AbortSignal | undefined): void {
    if (timeout !== Infinity) {
      request.timer = this.#spareTimer ?? new Timer(this.#listener)
      this.#spareTimer = undefined
      request.timer.start(timeout, request)
    }
    if (signal) this.#watchSignal(request, signal)
  }

  remove(request: Request): void {
    const { previous, next, timer } = request
    if (previous) previous.next = next
    else this.first = next
    if (next) next.previous = previous
    else this.#last = previous
    request.waiting = false
    request.unlistenSignal?.()
    if (this.#spareTimer || !this.#reusesTimers) {
      timer?.clear()
    } else {
      timer?.stop()
      this.#spareTimer = timer
    }
  }

  /** Once nothing more will arrive, no timer needs to outlive its read. */
  stopReusingTimers(): void {
    this.#reusesTimers = false
    this.#spareTimer?.clear()
  }

  #watchSignal(request: Request, signal: AbortSignal): void {
    const interrupt = (): void => this.#listener.onInterrupted(request, signal.reason)
    if (signal.aborted) interrupt()
    else request.unlistenSignal = onAbort(signal, interrupt)
  }
}
