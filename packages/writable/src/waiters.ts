/** An event of the stream, or the count of completed writes that a flush needs. */
type Goal = 'drain' | 'finish' | number

interface Wait {
  promise: Promise<boolean>
  resolve(outcome: boolean): void
}

/** Called when waiting begins. What it returns is called when nobody waits any more. */
export type Watch = () => () => void

/** Everyone who waits on a stream: one promise for each goal, and one watch for them all. */
export class Waiters {
  readonly #waits = new Map<Goal, Wait>()
  readonly #watch: Watch | undefined
  #stopWatch: (() => void) | undefined

  constructor(watch: Watch | undefined) {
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
      this.#stopWatch ??= this.#watch?.()
    }
    return wait.promise
  }

  wake(goal: Goal, outcome: boolean): void {
    const wait = this.#waits.get(goal)
    if (wait === undefined) return
    this.#waits.delete(goal)
    wait.resolve(outcome)
    if (this.#waits.size > 0) return
    this.#stopWatch?.()
    this.#stopWatch = undefined
  }

  wakeAll(outcome: boolean): void {
    for (const goal of this.#waits.keys()) this.wake(goal, outcome)
  }
}
