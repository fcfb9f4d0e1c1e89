import { afterIo } from './runtime.js'

const { setTimeout: originalSetTimeout, clearTimeout: originalClearTimeout } = globalThis

/**
 * A timer that is cheap to start and stop for every read. Stopping leaves the runtime's timer in
 * place, where it neither holds the process nor calls back, and the next start moves its deadline.
 * No clock is read, so fake timers need not fake one.
 *
 * When the time has passed, I/O gets a turn before the timer calls back. The process may have been
 * busy, while what it was waiting for had long arrived.
 */
export class Timer<Subject> {
  readonly #listener: { onTimeout(subject: Subject): void }
  /** What is being timed, or `undefined` while the timer is stopped. */
  #subject: Subject | undefined
  #timeout: NodeJS.Timeout | undefined
  #delay = 0
  /** Whether `#timeout` may outlast a stop. A browser's timer and a fake one may not. */
  #reusable = false

  constructor(listener: { onTimeout(subject: Subject): void }) {
    this.#listener = listener
  }

  get running(): boolean {
    return this.#subject !== undefined
  }

  /** Starts the delay from now, also if the timer is running. */
  start(delay: number, subject: Subject): void {
    const isOriginal = setTimeout === originalSetTimeout
    if (this.#timeout?.refresh && delay === this.#delay && (isOriginal || this.running)) {
      this.#timeout.refresh()
      if (this.#reusable) this.#timeout.ref()
    } else {
      this.clear()
      this.#timeout = setTimeout(this.#fire.bind(this), delay)
      this.#delay = delay
      this.#reusable = isOriginal && !!this.#timeout.unref
    }
    this.#subject = subject
  }

  stop(): void {
    if (this.#reusable) this.#timeout?.unref()
    else this.clear()
    this.#subject = undefined
  }

  /** Stops the timer and frees the runtime's. */
  clear(): void {
    // Fake timers that were installed since cannot clear a real timer.
    const clear = this.#reusable ? originalClearTimeout : clearTimeout
    if (this.#timeout !== undefined) clear(this.#timeout)
    this.#timeout = this.#subject = undefined
  }

  async #fire(): Promise<void> {
    this.#timeout = undefined
    if (!this.running) return
    await afterIo()
    const subject = this.#subject
    if (subject === undefined || this.#timeout !== undefined) return // stopped, or started again
    this.#subject = undefined
    this.#listener.onTimeout(subject)
  }
}
