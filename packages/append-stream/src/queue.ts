import type { Batch } from './batch.js'
import { busyError, codeOf } from './errors.js'
import type { File } from './file.js'
import type { Settings } from './options.js'
import { afterTurn, nextTick, now } from './scheduling.js'
import {
  type Outcome,
  runHere,
  runInBackground,
  type SystemCall,
  type Task,
} from './system-call.js'
import { Takeover } from './takeover.js'
import { Waiters } from './waiters.js'

export interface Job {
  task?: Task
  batch?: Batch | undefined
  waiters: Waiters
  /** Whether a failure of this job ends the stream. */
  fatal: boolean
  error: Error | null
  onSuccess?: (() => void) | undefined
}

/** Work on this thread would never let timers and sockets run, so it pauses after this many jobs. */
const JOBS_PER_TURN = 1024

/** Does the file's work in call order, one job at a time. Writes that wait share one job. */
export class Queue {
  /** Why no more may be written. It is set at once, before any callback has been given it. */
  failure: Error | undefined
  /** Whether the batch that is filling is held back, as by `cork()`. */
  corked = false

  readonly #settings: Settings
  readonly #file: File
  readonly #settle: (job: Job) => void
  readonly #takeover: Takeover
  // A job goes from `#waiting` to `#current` to `#finished`, and then to `#settle`.
  readonly #waiting: Job[] = []
  #current: Job | undefined
  readonly #finished: Job[] = []
  /** The last of `#waiting`, while it is a batch that takes more writes. */
  #filling: Job | undefined
  #lastFatal: Job | undefined
  /** The call of `#current` that is running in the background. */
  #started: SystemCall | undefined
  /** The unwritten bytes of every batch but the one that is filling. */
  #sealedBytes = 0
  #tickDue = false
  #jobsLeftInTurn = JOBS_PER_TURN
  /** During `runSync`: how many milliseconds it may wait, and since when it has waited. */
  #syncWait: { limit: number; since: number } | undefined

  /** `settle` gets each finished job in order, and never inside the call that asked for it. */
  constructor(settings: Settings, file: File, settle: (job: Job) => void) {
    this.#settings = settings
    this.#file = file
    this.#settle = settle
    this.#takeover = new Takeover(settings)
  }

  /** Bytes accepted and not yet written. */
  get buffered(): number {
    return this.#sealedBytes + (this.#filling?.batch?.bytes ?? 0)
  }

  /** The same as `buffered < limit`, but quicker. */
  holdsUnder(limit: number): boolean {
    const room = limit - this.#sealedBytes
    return this.#filling?.batch?.isSmallerThan(room) ?? room > 0
  }

  /** Adds to the batch that is filling. Add to the waiters that it returns, then call `start()`. */
  write(data: string | Uint8Array): Waiters {
    const idle = this.#current === undefined && this.#waiting.length === 0
    const { sync, fsync } = this.#settings
    return sync && idle && !fsync && !this.corked ? this.#writeNow(data) : this.#addToBatch(data)
  }

  /** Puts `task` behind all earlier writes and ahead of all later ones. */
  add(task: Task, { fatal = true, onSuccess }: Partial<Job> = {}, batch?: Batch): Waiters {
    const job = { task, batch, waiters: new Waiters(), fatal, error: null, onSuccess }
    this.#sealBatch()
    this.#waiting.push(job)
    if (fatal) this.#lastFatal = job
    return job.waiters
  }

  /** Gives the waiters that are settled once all earlier writes are in the file, unless they are. */
  flush(): Waiters | undefined {
    if (this.corked) this.#sealBatch()
    return this.#lastFatal?.waiters
  }

  /** Work starts a tick later, so that this tick's writes make one batch. */
  start(): void {
    if (this.#current !== undefined || this.#waiting.length === 0) return
    if (this.#settings.sync) this.#work()
    else this.#scheduleTick()
  }

  /** Does all work on this thread. It throws after `limit` milliseconds with no progress. */
  runSync(limit: number): void {
    const outcome = this.#started && this.#takeover.finish(this.#started, now() + limit)
    this.#syncWait = { limit, since: now() }
    this.#file.blocking = true
    this.#sealBatch()
    if (outcome) this.#advance(outcome)
    this.#work()
    this.#file.blocking = false
    this.#syncWait = undefined
    if (this.#current) throw busyError(this.#settings)
  }

  /** Fails the jobs that have not begun, and ends any wait for a pipe. */
  abandon(error: Error): void {
    if (this.#file.abandoned) return
    this.failure ??= error
    this.#file.abandoned = error
    this.#sealBatch()
    for (const job of this.#waiting.splice(0)) this.#finish(job, error)
  }

  #addToBatch(data: string | Uint8Array): Waiters {
    if (this.#filling === undefined) {
      const batch = this.#file.createBatch()
      this.add(this.#file.write(batch), undefined, batch)
      this.#filling = this.#lastFatal as Job
    }
    this.#filling.batch?.add(data)
    return this.#filling.waiters
  }

  /** With `sync: true` and nothing ahead, a batch and a task would only cost time. */
  #writeNow(data: string | Uint8Array): Waiters {
    const bytes = typeof data === 'string' ? Buffer.from(data) : data
    let error: Error | null = null
    try {
      const written = this.#file.writeNow(bytes)
      if (written < bytes.length) return this.#addToBatch(bytes.subarray(written))
    } catch (thrown) {
      if (codeOf(thrown) === 'EAGAIN') return this.#addToBatch(bytes)
      error = thrown as Error
    }
    const last = this.#finished.at(-1)
    if (last?.fatal && last.error === error) return last.waiters
    const job = { waiters: new Waiters(), fatal: true, error }
    this.#finish(job, error)
    return job.waiters
  }

  #sealBatch(): void {
    this.#sealedBytes = this.buffered
    this.#filling = undefined
  }

  /** Runs jobs until one has to wait, or none is left. */
  #work(): void {
    while (this.#current === undefined && this.#waiting.length > 0) {
      if (this.#waiting[0] === this.#filling) {
        if (this.corked) return
        this.#sealBatch()
      }
      this.#current = this.#waiting.shift()
      this.#advance([null])
    }
  }

  /** Gives the current job the outcome of its last call, and makes its next calls. */
  #advance(outcome: Outcome): void {
    const job = this.#current as Job
    const task = job.task as Task
    let failure: Error | null = null
    this.#started = undefined
    try {
      for (let [error, result] = outcome; ; ) {
        const { value: call } = error ? task.throw(error) : task.next(result)
        if (!call) break
        const here = this.#runsHere(call)
        this.#takeover.note(call, !here)
        if (!here) return void this.#startInBackground(call)
        ;[error, result] = runHere(this.#settings.fs, call)
        if (this.#syncWait && call.write && result) this.#syncWait.since = now()
      }
    } catch (thrown) {
      failure = thrown as Error
    }
    this.#current = undefined
    this.#finish(job, failure)
  }

  #runsHere({ name, instant }: SystemCall): boolean {
    const syncWait = this.#syncWait
    // A pause is a timer even with `sync: true`, since the pipe's reader may be this very process.
    if (name === 'pause') return syncWait ? now() - syncWait.since < syncWait.limit : !!instant
    const { sync, flushOnExit } = this.#settings
    return sync || !!syncWait || !!instant || (flushOnExit && !name.endsWith('sync'))
  }

  #startInBackground(call: SystemCall): void {
    this.#started = call
    runInBackground(this.#settings.fs, call, (error, result) => {
      this.#tickDue = true // it follows at once
      this.#jobsLeftInTurn = JOBS_PER_TURN
      if (this.#started === call) this.#advance([error, result])
      else this.#failFinished(this.#takeover.onReport(call, [error, result]))
      this.#tick()
    })
  }

  #failFinished(error: Error | null): void {
    if (!error) return
    for (const job of this.#finished) job.error ??= error
    this.abandon(error)
  }

  #finish(job: Job, error: Error | null): void {
    job.error = error
    job.fatal ||= error === this.#file.abandoned
    this.#sealedBytes -= job.batch?.bytes ?? 0
    this.#finished.push(job)
    if (error && job.fatal) this.abandon(error)
    this.#scheduleTick()
  }

  #scheduleTick(): void {
    if (this.#tickDue) return
    this.#tickDue = true
    if (this.#jobsLeftInTurn > 0) return void nextTick(this.#tick)
    afterTurn(() => {
      this.#jobsLeftInTurn = JOBS_PER_TURN
      this.#tick()
    })
  }

  /** Settles finished jobs, and then starts the next, with whatever their callbacks have written. */
  readonly #tick = (): void => {
    // A call that was taken over may yet report a failure, or be reading its batch.
    const canSettle = (): boolean => this.#finished.length > 0 && this.#takeover.unreported === 0
    try {
      while (canSettle() && this.#jobsLeftInTurn > 0) {
        const job = this.#finished.shift() as Job
        if (job === this.#lastFatal) this.#lastFatal = undefined
        this.#jobsLeftInTurn--
        job.batch?.recycle()
        this.#settle(job)
      }
    } finally {
      this.#tickDue = false
      this.#work()
      if (canSettle()) this.#scheduleTick()
    }
  }
}
