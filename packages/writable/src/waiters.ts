import { stalledError, timeoutError } from './errors.js'
import type { FlushOptions } from './options.js'
import { onAbort } from './platform/on-abort.js'
import { afterIo } from './platform/runtime.js'
import type { Sink } from './sinks/sink.js'

/** What a call waits for: room to write, the stream's finish, or an object that stands for one flush. */
export type Goal = 'room' | 'finish' | object

interface Wait {
  promise: Promise<boolean>
  resolve(outcome: boolean): void
}

const CHECKS_PER_TIMEOUT = 4
const LONGEST_INTERVAL = 250

/**
 * The calls that wait on one stream. Calls with the same goal share a promise. The stall timer runs
 * only while a call waits.
 */
export class Waiters {
  readonly #waits = new Map<Goal, Wait>()
  readonly #sink: Sink
  readonly #stallTimeout: number
  readonly #onStall: (error: Error) => void
  #stallTimer: ReturnType<typeof setInterval> | undefined
  #stopPolling: (() => void) | undefined

  constructor(sink: Sink, stallTimeout: number, onStall: (error: Error) => void) {
    this.#sink = sink
    this.#stallTimeout = stallTimeout
    this.#onStall = onStall
  }

  waitFor(goal: Goal): Promise<boolean> {
    let wait = this.#waits.get(goal)
    if (wait === undefined) {
      let resolve!: Wait['resolve']
      const promise = new Promise<boolean>((settle) => {
        resolve = settle
      })
      wait = { promise, resolve }
      this.#waits.set(goal, wait)
      if (this.#waits.size === 1) this.#startWatching()
    }
    return wait.promise
  }

  has(goal: Goal): boolean {
    return this.#waits.has(goal)
  }

  wake(goal: Goal, outcome: boolean): void {
    const wait = this.#waits.get(goal)
    if (wait === undefined) return
    this.#waits.delete(goal)
    wait.resolve(outcome)
    if (this.#waits.size === 0) this.#stopWatching()
  }

  wakeAll(outcome: boolean): void {
    for (const goal of this.#waits.keys()) this.wake(goal, outcome)
  }

  #startWatching(): void {
    this.#stopPolling = this.#sink.poll?.()
    if (this.#stallTimeout !== Infinity) this.#startStallTimer()
  }

  #stopWatching(): void {
    this.#stopPolling?.()
    if (this.#stallTimer !== undefined) clearInterval(this.#stallTimer)
    this.#stallTimer = undefined
  }

  /** The timer looks several times in each timeout, because a large write drains with no event. */
  #startStallTimer(): void {
    const sink = this.#sink
    const timeout = this.#stallTimeout
    const checks = Math.max(CHECKS_PER_TIMEOUT, Math.ceil(timeout / LONGEST_INTERVAL))
    let last = { progress: sink.progress, queued: sink.queued ?? 0 }
    let idleChecks = 0
    const hasMoved = (): boolean => {
      const before = last
      last = { progress: sink.progress, queued: sink.queued ?? 0 }
      return last.progress !== before.progress || last.queued < before.queued
    }
    const check = async (): Promise<void> => {
      idleChecks = hasMoved() ? 0 : idleChecks + 1
      if (idleChecks !== checks) return
      await afterIo() // the process may have been busy, while the peer made room
      if (this.#stallTimer !== timer || hasMoved()) idleChecks = 0
      else this.#onStall(stalledError(timeout))
    }
    const timer = setInterval(check, Math.ceil(timeout / checks))
    this.#stallTimer = timer
  }
}

/** Calls `giveUp` when one call's signal aborts or its time passes. Returns the function that stops it. */
export function watchLimits(
  { signal, timeout = Infinity }: FlushOptions,
  giveUp: (reason: unknown) => void,
): () => void {
  const expire = (reason: unknown): void => {
    stop()
    giveUp(reason)
  }
  const stopListening = onAbort(signal, () => expire(signal?.reason))
  const onTime = (): void => void afterIo().then(() => expire(timeoutError(timeout)))
  const timer = timeout === Infinity ? undefined : setTimeout(onTime, timeout)
  function stop(): void {
    stopListening()
    clearTimeout(timer)
  }
  return stop
}
