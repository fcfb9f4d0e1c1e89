import { Audience } from './audience.js'
import type { Batch } from './batch.js'
import { afterTurn, nextTick } from './scheduling.js'

export interface Outcome {
  audience: Audience
  batch: Batch | undefined
  /** Whether a failure ends the stream. */
  vital: boolean
  error: Error | null
}

/** With `sync: true`, a series of appends gives the event loop a turn this often. */
const REPORTS_PER_TURN = 1024

/** Passes on finished work in order, and never inside the call that asked for the work. */
export class Reporter {
  readonly #sync: boolean
  readonly #held: () => boolean
  readonly #tell: (outcome: Outcome) => void
  readonly #outcomes: Outcome[] = []
  #due = false
  #credit = REPORTS_PER_TURN

  constructor(sync: boolean, held: () => boolean, tell: (outcome: Outcome) => void) {
    this.#sync = sync
    this.#held = held
    this.#tell = tell
  }

  add(outcome: Outcome): void {
    this.#outcomes.push(outcome)
    if (!this.#due) this.#schedule()
  }

  /** For work that is already done. A burst of successes shares one outcome. */
  audienceFor(error: Error | null): Audience {
    const last = this.#outcomes.at(-1)
    if (last?.vital && last.error === error) return last.audience
    const audience = new Audience()
    this.add({ audience, batch: undefined, vital: true, error })
    return audience
  }

  /** Says that the caller is about to call `report`, which saves scheduling it. */
  expectReport(): void {
    this.#due = true
  }

  failAll(error: Error): void {
    for (const outcome of this.#outcomes) outcome.error ??= error
  }

  /** Work that the callbacks finish at once is reported in the same loop, with no tick between. */
  readonly report = (): void => {
    this.#due = true
    try {
      while (this.#outcomes.length > 0 && this.#credit > 0 && !this.#held()) {
        if (this.#sync) this.#credit--
        this.#tell(this.#outcomes.shift() as Outcome)
      }
    } finally {
      this.#due = false
      if (this.#outcomes.length > 0 && !this.#held()) this.#schedule()
    }
  }

  #schedule(): void {
    this.#due = true
    if (this.#sync && this.#credit > 0) {
      nextTick(this.report)
      return
    }
    afterTurn(() => {
      this.#credit = REPORTS_PER_TURN
      this.report()
    })
  }
}
