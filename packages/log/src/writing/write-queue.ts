import { nextTick } from '../scheduling.js'
import { Group } from './group.js'

/** A step gives this when the disk was full, and it has left things so that it can be run again. */
export type NoRoom = Error

/** File work other than a group, for the segment that starts at `segmentSeq`. */
export interface Task {
  segmentSeq: number
  run(): Promise<NoRoom | undefined>
}

/** A caller who waits for the steps before this one. */
interface Waiter {
  resolve(): void
  reject(error: Error): void
}

type Step = Group | Task | Waiter

const isWaiter = (step: Step): step is Waiter => !('segmentSeq' in step)

/**
 * Runs the writer's file work in order, one step at a time, and runs none after a failure. A step that
 * finds the disk full is no failure while no append waits for it: it stays first, and is tried again
 * when more is queued. That lets a log be opened, trimmed and closed with no free byte.
 */
export class WriteQueue {
  failure: Error | undefined
  /** Why the first step is waiting, if it is. */
  noRoom: NoRoom | undefined

  readonly #commit: (group: Group) => Promise<NoRoom | undefined>
  readonly #onFailure: () => void
  readonly #interruptions: (() => Promise<void>)[] = []
  #steps: Step[] = []
  #running = false

  constructor(commit: (group: Group) => Promise<NoRoom | undefined>, onFailure: () => void) {
    this.#commit = commit
    this.#onFailure = onFailure
  }

  add(step: Step): void {
    this.#steps.push(step)
    this.retry()
  }

  retry(): void {
    this.noRoom = undefined
    this.#start()
  }

  /** Resolves once all earlier steps are done, or are waiting for room. */
  settled(): Promise<void> {
    if (this.failure) return Promise.reject(this.failure)
    return new Promise((resolve, reject) => this.add({ resolve, reject }))
  }

  /** Runs `work` between two steps, ahead of those that wait, and after a failure too. */
  interrupt(work: () => Promise<void>): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#interruptions.push(() => work().then(resolve, reject))
      this.#start()
    })
  }

  /** Forgets the work for segments before `segmentSeq`. Call it only from `interrupt`. */
  discardBefore(segmentSeq: number): void {
    this.#steps = this.#steps.filter((step) => isWaiter(step) || step.segmentSeq >= segmentSeq)
  }

  fail(error: Error): void {
    this.failure ??= error
    this.#onFailure()
    for (const step of this.#steps.splice(0)) if ('reject' in step) step.reject(this.failure)
  }

  /** A step starts a tick later, so that callers who were just acknowledged can join the next group. */
  #start(): void {
    if (this.#running) return
    this.#running = this.#interruptions.length > 0 || (this.#steps.length > 0 && !this.noRoom)
    if (this.#running) nextTick(this.#runStep)
  }

  readonly #runStep = async (): Promise<void> => {
    const step = this.#steps[0]
    try {
      if (this.#interruptions.length > 0) await this.#interruptions.shift()?.()
      else if (step instanceof Group) this.#finish(step, await this.#commit(step))
      else if (step) this.#finish(step, isWaiter(step) ? undefined : await step.run())
    } catch (error) {
      this.fail(error as Error)
    }
    this.#running = false
    this.#start()
  }

  #finish(step: Step, noRoom: NoRoom | undefined): void {
    if (noRoom === undefined) {
      this.#steps.shift()
      if ('resolve' in step) step.resolve()
      return
    }
    if (this.#steps.some((other) => other instanceof Group && other.hasAppends)) throw noRoom
    this.noRoom = noRoom
    for (const waiter of this.#steps.filter(isWaiter)) waiter.resolve()
    this.#steps = this.#steps.filter((other) => !isWaiter(other))
  }
}
