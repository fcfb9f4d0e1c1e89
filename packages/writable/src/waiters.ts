/** An event of the stream, or an object that stands for one flush. */
export type Goal = 'drain' | 'finish' | object

interface Wait {
  promise: Promise<boolean>
  resolve(outcome: boolean): void
}

/** Called when waiting begins. What it returns is called when nobody waits any more. */
export type Watch = () => (() => void) | undefined

/**
 * The calls that wait on a stream. Calls with the same goal share a promise, and all share one
 * watch.
 */
export class Waiters {
  readonly #waits = new Map<Goal, Wait>()
  readonly #watch: Watch
  #stopWatch: (() => void) | undefined

  constructor(watch: Watch) {
    this.#watch = watch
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
      if (this.#waits.size === 1) this.#stopWatch = this.#watch()
    }
    return wait.promise
  }

  wake(goal: Goal, outcome: boolean): void {
    const wait = this.#waits.get(goal)
    if (wait === undefined) return
    this.#waits.delete(goal)
    wait.resolve(outcome)
    if (this.#waits.size === 0) this.#stopWatch?.()
  }

  wakeAll(outcome: boolean): void {
    for (const goal of this.#waits.keys()) this.wake(goal, outcome)
  }
}
