/** Calls `onStall` once it has run for `timeout` milliseconds without a restart. */
export class StallTimer {
  readonly #timeout: number
  readonly #onStall: () => void
  #timer: NodeJS.Timeout | undefined

  constructor(timeout: number, onStall: () => void) {
    this.#timeout = timeout
    this.#onStall = onStall
  }

  setRunning(running: boolean): void {
    if (running) {
      this.#timer ??= setTimeout(this.#onStall, this.#timeout)
    } else {
      clearTimeout(this.#timer)
      this.#timer = undefined
    }
  }

  restart(): void {
    // Where a timer is a plain number, as under jsdom, the next `setRunning` starts a new one.
    if (this.#timer?.refresh) this.#timer.refresh()
    else this.setRunning(false)
  }
}
