/** Why the log must be checked again before the member relies on it. */
type Doubt =
  /** A call failed or a read ended, so the next may reach another server. */
  | 'connection lost'
  /** The process may have been paused while the log was replaced. */
  | 'long silence'
  /** Nothing went wrong, but a snapshot or a trim would damage another log for good. */
  | 'irreversible write'

/** Counts the doubts, so that a check settles only those that were raised before it began. */
export class Doubts {
  raised = 0
  latest: Doubt | undefined
  #settled = 0

  raise(reason: Doubt): void {
    this.latest = reason
    this.raised++
  }

  settle(count: number): void {
    this.#settled = Math.max(this.#settled, count)
  }

  areSettled(count: number): boolean {
    return this.#settled >= count
  }
}
