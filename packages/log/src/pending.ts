/** Work under way, for which some other call must wait. */
export class Pending {
  readonly #running = new Set<Promise<unknown>>()

  add<T>(work: Promise<T>): Promise<T> {
    this.#running.add(work)
    const forget = (): boolean => this.#running.delete(work)
    work.then(forget, forget)
    return work
  }

  /** Calls `next` once the work added so far has settled, or at once if there is none. */
  after<T>(next: () => Promise<T>): Promise<T> {
    return this.#running.size === 0 ? next() : Promise.allSettled(this.#running).then(next)
  }
}
