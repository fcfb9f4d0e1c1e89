import type { Writable } from 'node:stream'
import type { Data } from './arguments.js'
import { emitAtExit } from './error-events.js'
import { coded, codeOf } from './errors.js'
import { isExiting } from './exit-hook.js'
import type { File } from './file.js'
import { Job } from './job.js'
import type { Settings } from './options.js'
import { afterTurn, nextTick, now } from './scheduling.js'
import { type Call, type Outcome, runHere, runInBackground, type Task } from './system-call.js'
import { Takeover } from './takeover.js'

/** Work on this thread would never let timers and sockets run, so it pauses after this many jobs. */
const JOBS_PER_TURN = 1024
/** A trip to the thread pool costs as much as many log lines, so a busy stream makes fewer. */
const GATHER_MILLISECONDS = 1

/** Does the file's work in call order, one job at a time. Writes that wait share one job. */
export class Queue {
  /** Why no more may be written. It is set at once, before any callback has been given it. */
  failure: Error | undefined
  /** Bytes accepted and not yet written. */
  buffered = 0
  readonly #settings: Settings
  readonly #file: File
  readonly #stream: Writable
  readonly #settle: (job: Job) => void
  readonly #takeover: Takeover
  // A job goes from `#waiting` to `#current` to `#finished`, and then to `#settle`.
  readonly #waiting: Job[] = []
  #current: Job | undefined
  readonly #finished: Job[] = []
  /** The last of `#waiting`, while it is a batch that takes more writes. `cork()` holds it back. */
  #filling: Job | undefined
  #backgroundCall: Call | undefined
  /** Until when a busy stream's batch may wait for more writes, and its size a turn ago. */
  #gathering = { until: 0, bytes: 0 }
  #tickDue = false
  #jobsLeftInTurn = JOBS_PER_TURN

  /** `settle` gets each finished job in order, and never inside the call that asked for it. */
  constructor(settings: Settings, file: File, stream: Writable, settle: (job: Job) => void) {
    this.#settings = settings
    this.#file = file
    this.#stream = stream
    this.#settle = settle
    this.#takeover = new Takeover(settings)
  }

  get isFull(): boolean {
    return this.buffered >= (this.#settings.highWaterMark || 1)
  }

  /** Adds to the batch that is filling. Past `maxBufferedBytes`, it sets `failure` instead. */
  write(data: Data): Job | undefined {
    const { sync, fsync, maxBufferedBytes } = this.#settings
    const idle = this.#current === undefined && this.#waiting.length === 0
    const isPlainSync = sync && !fsync && !this.#stream.writableCorked && !this.#atExit
    if (idle && isPlainSync) return this.#writeNow(data)
    const bytes = typeof data === 'string' ? Buffer.byteLength(data) : data.length
    const hasRoom = this.buffered === 0 || this.buffered + bytes <= maxBufferedBytes
    if (hasRoom) return this.#addToBatch(data, bytes)
    // No later write is accepted either, since the file would have a gap.
    this.failure = coded('APPEND_STREAM_OVERFLOW', this.#settings, { maxBufferedBytes })
    return undefined
  }

  /** Puts `task` behind all earlier writes and ahead of all later ones. */
  add(task: Task, fields?: Pick<Partial<Job>, 'batch' | 'fatal' | 'onSuccess'>): Job {
    const job = Object.assign(new Job(), { task }, fields)
    this.#filling = job.batch && job
    this.#waiting.push(job)
    this.start()
    return job
  }

  /** Gives the last unsettled job that the stream's data depends on, if there is one. */
  flush(): Job | undefined {
    if (this.#stream.writableCorked) this.#filling = undefined
    this.start()
    const lastOf = (jobs: (Job | undefined)[]) => jobs.findLast((job) => job?.fatal)
    return lastOf(this.#waiting) ?? lastOf([this.#current]) ?? lastOf(this.#finished)
  }

  /** Runs the waiting jobs a tick later, so that a tick makes one batch; at exit or with `sync`, now. */
  start(): void {
    if (this.#atExit) {
      this.runSync(Infinity)
      if (this.failure) emitAtExit(this.#stream, this.failure)
    } else if (this.#settings.sync) this.#work()
    else if (this.#current === undefined && this.#waiting.length > 0) this.#scheduleTick()
  }

  /** Does all work on this thread. Returns `false` after `limit` milliseconds with no progress. */
  runSync(limit: number): boolean {
    const outcome =
      this.#backgroundCall && this.#takeover.finish(this.#backgroundCall, now() + limit)
    if (this.#backgroundCall && !outcome) return false
    this.#file.blocking = { since: now(), limit }
    this.#filling = undefined
    if (outcome) this.#advance(outcome)
    this.#work()
    this.#file.blocking = undefined
    return this.#current === undefined
  }

  /** Fails the jobs that have not begun, and ends any wait for a pipe. */
  abandon(error = coded('ERR_STREAM_DESTROYED', this.#settings)): void {
    if (this.#file.abandoned) return
    this.failure ??= error
    this.#file.abandoned = error
    this.#filling = undefined
    for (const job of this.#waiting.splice(0)) this.#finish(job, error)
  }

  get #atExit(): boolean {
    return this.#settings.flushOnExit && isExiting()
  }

  #addToBatch(data: Data, bytes: number): Job {
    const job = this.#filling
    const batch = job?.batch ?? this.#file.createBatch()
    batch.add(data, bytes)
    this.buffered += bytes
    if (job && this.#atExit) this.start()
    return job ?? this.add(this.#file.write(batch), { batch })
  }

  /** With `sync: true` and nothing ahead, a batch and a task would only cost time. */
  #writeNow(data: Data): Job {
    const bytes = typeof data === 'string' ? Buffer.from(data) : data
    const [error, written = 0] = this.#file.writeNow(bytes)
    const left = error && codeOf(error) !== 'EAGAIN' ? 0 : bytes.length - (written as number)
    if (left > 0) return this.#addToBatch(bytes.subarray(-left), left)
    const last = this.#finished.at(-1)
    return last?.fatal && last.error === error ? last : this.#finish(new Job(), error)
  }

  /** Runs jobs until one has to wait, or none is left. */
  #work(): void {
    while (this.#current === undefined && this.#waiting.length > 0) {
      const isFilling = this.#waiting[0] === this.#filling
      if (isFilling && (this.#stream.writableCorked || this.#gatherForATurn())) return
      if (isFilling) this.#filling = undefined
      this.#current = this.#waiting.shift()
      this.#advance([null])
    }
  }

  /** Puts off a batch that is still growing, unless a caller waits for it. Says whether it did. */
  #gatherForATurn(): boolean {
    const { until, bytes } = this.#gathering
    const isAwaited = this.#filling?.waiters.length || this.isFull
    if (isAwaited || this.buffered <= bytes || now() >= until) return false
    this.#gathering.bytes = this.buffered
    this.#scheduleTick(afterTurn)
    return true
  }

  /** Gives the current job the outcome of its last call, and makes its next calls. */
  #advance(outcome: Outcome): void {
    const job = this.#current as Job
    this.#backgroundCall = undefined
    try {
      for (let call = job.task?.next(outcome).value; call; call = job.task?.next(outcome).value) {
        const here = call.instant || this.#runsHere(call.name)
        this.#takeover.note(call, !here)
        if (!here) return void this.#startInBackground(call)
        outcome = runHere(this.#settings.fs, call)
      }
    } catch (thrown) {
      job.error = thrown as Error
    }
    this.#current = undefined
    this.#finish(job, job.error)
  }

  #runsHere(name: Call['name']): boolean {
    const { sync, flushOnExit } = this.#settings
    if (name === 'pause') return false
    return sync || !!this.#file.blocking || (flushOnExit && !name.endsWith('sync'))
  }

  #startInBackground(call: Call): void {
    this.#backgroundCall = call
    runInBackground(this.#settings.fs, call, (...outcome) => {
      this.#tickDue = true // `#tick` is called below, so it need not be scheduled
      const isBusy = call.write && this.#filling
      this.#gathering = { until: isBusy ? now() + GATHER_MILLISECONDS : 0, bytes: 0 }
      const lateError = call !== this.#backgroundCall && this.#takeover.onReport(call, outcome)
      if (call === this.#backgroundCall) this.#advance(outcome)
      if (lateError) for (const job of this.#finished) job.error ??= lateError
      if (lateError) this.abandon(lateError)
      this.#tick()
    })
  }

  #finish(job: Job, error: Error | null): Job {
    job.error = error
    job.fatal ||= error === this.#file.abandoned
    this.buffered -= job.batch?.bytes ?? 0
    this.#finished.push(job)
    if (error && job.fatal) this.abandon(error)
    this.#scheduleTick()
    return job
  }

  #scheduleTick(schedule = this.#jobsLeftInTurn > 0 ? nextTick : afterTurn): void {
    if (!this.#tickDue) schedule(this.#tick)
    this.#tickDue = true
  }

  /** Settles finished jobs, and then starts the next, with whatever their callbacks have written. */
  readonly #tick = (): void => {
    // A call that was taken over may yet report a failure, or be reading its batch.
    const canSettle = (): boolean => this.#finished.length > 0 && this.#takeover.unreported === 0
    try {
      for (this.#jobsLeftInTurn ||= JOBS_PER_TURN; canSettle() && this.#jobsLeftInTurn > 0; ) {
        const job = this.#finished.shift() as Job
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
