import { stalledError } from './errors.js'
import type { Sink } from './sink.js'

/** What a call waits for: an event of the stream, or an object that stands for one flush. */
export type Goal = 'drain' | 'finish' | object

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
  }

  /** The timer looks several times in each timeout, because a large write drains with no event. */
  #startStallTimer(): void {
    const sink = this.#sink
    const timeout = this.#stallTimeout
    const checks = Math.max(CHECKS_PER_TIMEOUT, Math.ceil(timeout / LONGEST_INTERVAL))
    let last = { progress: sink.progress, queued: sink.queued ?? 0 }
    let idleChecks = 0
    const check = (): void => {
      const now = { progress: sink.progress, queued: sink.queued ?? 0 }
      const moved = now.progress !== last.progress || now.queued < last.queued
      idleChecks = moved ? 0 : idleChecks + 1
      last = now
      if (idleChecks === checks) this.#onStall(stalledError(timeout))
    }
    this.#stallTimer = setInterval(check, Math.ceil(timeout / checks))
  }
}
