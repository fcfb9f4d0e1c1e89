/** Counts the writes given to a stream, and how many of them, from the first on, it has completed. */
export class WriteCounter {
  issued = 0
  completed = 0
  /** What to call at each count of completed writes. */
  #callbacks: Map<number, (() => void)[]> | undefined
  /** The writes that completed ahead of an earlier one. */
  #early: Set<number> | undefined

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

  /** Notes that one write has completed. Writes are numbered from 1, and may come in any order. */
  complete(number: number): void {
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
}
