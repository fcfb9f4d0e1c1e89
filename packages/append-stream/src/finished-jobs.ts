import { afterTurn, nextTick } from './compat/scheduling.js'
import type { Job } from './job.js'

/** Work on this thread would never let timers and sockets run, so it pauses after this many jobs. */
const JOBS_PER_TURN = 1024

interface Owner {
  /** Gets each finished job in order, and never inside the call that asked for it. */
  settle(job: Job): void
  /** Whether the outcome of the finished jobs may still change. */
  isUncertain(): boolean
  /** Called last in each tick, so that whatever the callbacks have written forms one batch. */
  startNext(): void
}

/** The jobs that are done, and the tick in which their callers are told. */
export class FinishedJobs {
  readonly jobs: Job[] = []
  readonly #owner: Owner
  #tickDue = false
  #jobsLeftInTurn = JOBS_PER_TURN

  constructor(owner: Owner) {
    this.#owner = owner
  }

  add(job: Job): void {
    this.jobs.push(job)
    this.scheduleTick()
  }

  scheduleTick(schedule = this.#jobsLeftInTurn > 0 ? nextTick : afterTurn): void {
    if (!this.#tickDue) schedule(this.#tick)
    this.#tickDue = true
  }

  /** For code that the event loop calls, where a tick need not be scheduled: it follows `action`. */
  tickAfter(action: () => void): void {
    this.#tickDue = true
    action()
    this.#tick()
  }

  #canSettle(): boolean {
    return this.jobs.length > 0 && !this.#owner.isUncertain()
  }

  readonly #tick = (): void => {
    try {
      for (
        this.#jobsLeftInTurn ||= JOBS_PER_TURN;
        this.#canSettle() && this.#jobsLeftInTurn > 0;
      ) {
        const job = this.jobs.shift() as Job
        this.#jobsLeftInTurn--
        job.batch?.recycle()
        this.#owner.settle(job)
      }
    } finally {
      this.#tickDue = false
      this.#owner.startNext()
      if (this.#canSettle()) this.scheduleTick()
    }
  }
}
