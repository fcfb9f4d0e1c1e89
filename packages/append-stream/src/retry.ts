// What `retry: true` adds: which failures are tried again and when, and the count of refused writes.
import { scheduler } from 'node:timers/promises'
import { now } from './compat/scheduling.js'
import { coded, codeOf, isShortage } from './errors.js'
import { onBeforeExit } from './exit-hook.js'
import type { Job } from './job.js'
import type { Settings } from './options.js'

const FIRST_PAUSE = 10
const LONGEST_PAUSE = 1000
/** How long `close()` goes on trying. */
const CLOSING_MILLISECONDS = 1000

/** A write may have to open its path again. At the first open, these mean a wrong path. */
const PATH_ERRORS = ['EACCES', 'ENOENT', 'EPERM']

export class Retry {
  readonly #settings: Settings
  readonly #warn: (error: Error) => void
  /** The latest pause, or 0 while nothing is failing. */
  #pause = 0
  #deadline = Infinity
  #dropped = { writes: 0, bytes: 0 }
  #refusal: Error | undefined

  constructor(settings: Settings, warn: (error: Error) => void) {
    this.#settings = settings
    this.#warn = warn
  }

  /** Whether `job`, which has just failed, is to be tried again. */
  allows(job: Job, error: Error): boolean {
    const mayPass = isShortage(error) || (!!job.batch && PATH_ERRORS.includes(codeOf(error)))
    return mayPass && job.repeat !== undefined && now() < this.#deadline
  }

  /**
   * Calls `resume` when it is time for the next try. The pause holds the process only if a caller
   * waits. Otherwise, a process with nothing else to do makes one last try, and can then exit.
   */
  async backOff(error: Error, isAwaited: () => boolean, resume: () => void): Promise<void> {
    if (this.#pause === 0) this.#warn(error)
    this.#pause = Math.min(2 * this.#pause || FIRST_PAUSE, LONGEST_PAUSE)
    const pause = Math.max(1, Math.min(this.#pause, this.#deadline - now()))
    let cancel!: () => void
    const idle = new Promise<void>((resolve) => {
      cancel = onBeforeExit(() => {
        if (!isAwaited()) this.#deadline = 0
        resolve()
      })
    })
    const ref = isAwaited() || this.#deadline !== Infinity
    await Promise.race([scheduler.wait(pause, { ref } as object), idle])
    cancel()
    resume()
  }

  onSuccess(): void {
    this.#pause = 0
  }

  onClosing(): void {
    this.#deadline = Math.min(this.#deadline, now() + CLOSING_MILLISECONDS)
  }

  /** Counts a write that has no room, and gives the error that refuses it. */
  refuse(bytes: number): Error {
    this.#dropped.writes++
    this.#dropped.bytes += bytes
    const { maxBufferedBytes } = this.#settings
    this.#refusal ??= coded('APPEND_STREAM_OVERFLOW', this.#settings, { maxBufferedBytes })
    return this.#refusal
  }

  /** Reports the writes that were refused since the last report, if there are any. */
  reportDropped(): void {
    const { writes: dropped, bytes: droppedBytes } = this.#dropped
    if (dropped === 0) return
    this.#dropped = { writes: 0, bytes: 0 }
    const facts = { dropped, droppedBytes }
    this.#warn(coded('APPEND_STREAM_DROPPED', { ...this.#settings, ...facts }, facts))
  }
}
