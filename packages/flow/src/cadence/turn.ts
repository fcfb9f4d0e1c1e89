import { type Callback, calledTwiceError } from '../callbacks.js'
import type { Jump } from './steps.js'

/** What one call of one step waits for. A step that waits for nothing needs none. */
export class Turn {
  /** For each callback and nested cadence, in the order that they were made. */
  readonly results: unknown[][] = []
  errors: unknown[] | undefined
  /** A jump that a nested cadence passes outward. */
  jump: Jump | undefined
  pending = 0
  /** Set once the step has returned and is left waiting. */
  waiter: { advance(): void } | undefined

  /** Reserves the place of one result, which `fill` must supply. */
  reserve(): number {
    this.pending++
    return this.results.push([]) - 1
  }

  callback(): Callback {
    let slot = this.reserve()
    return (error, ...results) => {
      if (slot < 0) throw calledTwiceError(error)
      const at = slot
      slot = -1
      this.fill(at, error, results)
    }
  }

  fill(slot: number, error: unknown, results: unknown[]): void {
    if (error === null || error === undefined) this.results[slot] = results
    else this.errors = [...(this.errors ?? []), error]
    this.release()
  }

  release(): void {
    if (--this.pending === 0) this.waiter?.advance()
  }

  /** The step threw, perhaps before it had handed out its callbacks, so they are not waited for. */
  abandon(error: unknown): void {
    const { waiter } = this
    this.errors = [...(this.errors ?? []), error]
    this.waiter = undefined
    this.pending = 0
    waiter?.advance()
  }
}
