/** Counts the writes given to a stream, and how many of them, from the first on, it has completed. */
export class WriteCounter {
  issued = 0
  completed = 0
  /** What to call at each count of completed writes. */
  #callbacks: Map<number, (() => void)[]> | undefined
  /** The writes that completed ahead of an earlier one. */
  #early: Set<number> | undefined

  /** Whether every write has completed. */
  get idle(): boolean {
    return this.completed === this.issued
  }

  /** Notes that one write has completed: by default, the oldest. Writes are numbered from 1. */
  complete(number = this.completed + 1): void {
    if (number === this.completed + 1) this.completeUpTo(number)
    else if (number > this.completed) this.#early = (this.#early ?? new Set<number>()).add(number)
  }

  /** Notes that the first `count` writes have completed. */
  completeUpTo(count: number): void {
    while (this.#early?.delete(this.completed + 1) || this.completed < count) {
      this.completed++
      const callbacks = this.#callbacks?.get(this.completed)
      if (callbacks === undefined) continue
      this.#callbacks?.delete(this.completed)
      for (const callback of callbacks) callback()
    }
  }

  /** Calls `callback` once the first `count` writes have completed. */
  after(count: number, callback: () => void): void {
    if (count <= this.completed) {
      callback()
      return
    }
    this.#callbacks ??= new Map()
    const callbacks = this.#callbacks.get(count)
    if (callbacks) callbacks.push(callback)
    else this.#callbacks.set(count, [callback])
  }

  /**
   * Calls `done` once `stream` has passed on all that it holds now. That includes what other code
   * wrote to it directly, which has gone once a write behind it completes. If no such write has
   * been made by then, `writeBehind` is called to make one.
   */
  flush(stream: { writableLength?: number }, writeBehind: () => void, done: () => void): void {
    const { issued } = this
    this.after(issued, () => {
      if (!stream.writableLength) return done()
      this.after(issued + 1, done)
      if (this.issued === issued) writeBehind()
    })
  }
}
