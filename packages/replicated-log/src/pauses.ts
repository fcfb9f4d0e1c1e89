// When something that has failed, or has not answered, is tried again.
import { closedError, coded } from './errors.js'
import { onAbort } from './on-abort.js'
import { within } from './waiting.js'

const FIRST_PAUSE = 50
/** The most ms between tries, and so the longest that an engine is back before it is tried. */
const LONGEST_PAUSE = 3000
/** The cap, in ms, on an attempt to connect. */
export const LONGEST_ATTEMPT = 30_000

/** For each failure whose pause has been chosen, the time at which that pause ends. */
const retryTimes = new WeakMap<object, number>()

/** Makes every `BackOff` that is given `error` wait until `time`, and add no pause of its own. */
export function setRetryTime(error: unknown, time: number): void {
  if (error instanceof Object) retryTimes.set(error, time)
}

/** The pauses between failed tries. They are random, so that members do not all try together. */
export class BackOff {
  #ceiling = FIRST_PAUSE

  /**
   * Gives the pause after `error`, in ms: between half and all of a ceiling that doubles each time.
   * A time limit that ran out counts toward the pause.
   */
  next(error?: unknown): number {
    const retryTime = retryTimes.get(error as object)
    if (retryTime !== undefined) return atLeastShortest(retryTime - performance.now())
    const ceiling = this.#ceiling
    this.#ceiling = Math.min(2 * ceiling, LONGEST_PAUSE)
    const waited = Number((error as { timeLimit?: number } | undefined)?.timeLimit) || 0
    return atLeastShortest((ceiling * (1 + Math.random())) / 2 - waited)
  }

  reset(): void {
    this.#ceiling = FIRST_PAUSE
  }
}

const atLeastShortest = (ms: number): number => Math.max(FIRST_PAUSE / 2, Math.ceil(ms))

/**
 * Connects with `open`. An attempt that has no answer may be slow, or may have been lost in an
 * outage. So the first attempt goes on, and beside it a second starts afresh after each longest
 * pause. The first success is the result; only the first attempt's failure is a failure.
 *
 * `open` must release what it holds when its controller aborts. The controller of the attempt that
 * succeeds aborts when `lifetime` does, and the other way round.
 */
export function openWithSecondAttempt<T>(
  lifetime: AbortController,
  open: (attempt: AbortController) => Promise<T>,
): Promise<T> {
  return new Promise((resolve, reject) => {
    lifetime.signal.throwIfAborted()
    const start = (onFailure?: (error: unknown) => void): AbortController => {
      const attempt = new AbortController()
      within(LONGEST_ATTEMPT, attempt.signal, () => open(attempt)).then(
        (result) => succeed(attempt, result),
        (error) => {
          attempt.abort(error)
          onFailure?.(error)
        },
      )
      return attempt
    }
    let state: 'connecting' | 'settled' = 'connecting'
    const succeed = (attempt: AbortController, result: T): void => {
      if (attempt.signal.aborted) {
        if (attempt === first) fail(attempt.signal.reason)
        return
      }
      settle(closedError(), attempt)
      onAbort(attempt.signal, () => lifetime.abort(attempt.signal.reason))
      onAbort(lifetime.signal, () => attempt.abort(lifetime.signal.reason))
      resolve(result)
    }
    const fail = (error: unknown): void => {
      if (state === 'settled') return
      settle(error)
      reject(error)
    }
    const settle = (reason: unknown, kept?: AbortController): void => {
      state = 'settled'
      clearInterval(timer)
      stopListening()
      for (const attempt of [first, second]) if (attempt !== kept) attempt?.abort(reason)
    }
    const first = start(fail)
    let second: AbortController | undefined
    const timer = setInterval(() => {
      second?.abort(coded('ETIMEDOUT', `The engine did not answer within ${LONGEST_PAUSE} ms`))
      second = start()
    }, LONGEST_PAUSE)
    const stopListening = onAbort(lifetime.signal, () => fail(lifetime.signal.reason))
  })
}
