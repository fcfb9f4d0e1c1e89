import type { Writable } from 'node:stream'
import type { Data } from './arguments.js'
import { afterTurn, now } from './compat/scheduling.js'
import { emitAtExit, emitWarning } from './error-events.js'
import { coded, codeOf } from './errors.js'
import { isExiting } from './exit-hook.js'
import type { File } from './file.js'
import { FinishedJobs } from './finished-jobs.js'
import { Job } from './job.js'
import type { Settings } from './options.js'
import { Retry } from './retry.js'
import { type Call, type Outcome, runHere, runInBackground, type Task } from './system-call.js'
import { Takeover } from './takeover.js'

/** A trip to the thread pool costs as much as many log lines, so a busy stream makes fewer. */
const GATHER_MILLISECONDS = 1
/** A batch that fails is cut off whole. With `retry` they stay small, so a little room is of use. */
const RETRIED_BATCH_BYTES = 1024 * 1024

type State =
  /** The next job may start. */
  | { name: 'idle' }
  /** The same, but the next batch may first wait for more writes. `bytes` is its size a turn ago. */
  | { name: 'gathering'; until: number; bytes: number }
  /** A job is making its calls on this thread. */
  | { name: 'running'; job: Job }
  /** A job waits for a call on the thread pool, or for a pause to end. */
  | { name: 'in background'; job: Job; call: Call }
  /** The first of the waiting jobs has failed, and is to be tried again. */
  | { name: 'backing off'; error: Error }

const IDLE: State = { name: 'idle' }

/** Does the file's work in call order, one job at a time. Writes that wait share one job. */
export class Queue {
  /** Why no more may be written. It is set at once, before any callback has been given it. */
  failure: Error | undefined
  /** Bytes accepted and not yet written. */
  buffered = 0
  readonly #settings: Settings
  readonly #file: File
  readonly #stream: Writable
  readonly #takeover: Takeover
  readonly #retry: Retry | undefined
  // A job goes from `#waiting` to `#state`, and then to `#finished`.
  readonly #waiting: Job[] = []
  #state = IDLE
  readonly #finished: FinishedJobs
  /** The last of `#waiting`, while it is a batch that takes more writes. `cork()` holds it back. */
  #filling: Job | undefined

  /** `settle` gets each finished job in order, and never inside the call that asked for it. */
  constructor(settings: Settings, file: File, stream: Writable, settle: (job: Job) => void) {
    this.#settings = settings
    this.#file = file
    this.#stream = stream
    this.#takeover = new Takeover(settings)
    if (settings.retry) this.#retry = new Retry(settings, (error) => emitWarning(stream, error))
    this.#finished = new FinishedJobs({
      settle,
      // A call that was taken over may yet report a failure, or be reading its batch.
      isUncertain: () => this.#takeover.unreported > 0,
      startNext: () => this.#work(),
    })
  }

  get isFull(): boolean {
    return this.buffered >= (this.#settings.highWaterMark || 1)
  }

  /** Adds to the batch that is filling, and gives its job. Past `maxBufferedBytes` it gives an error. */
  write(data: Data): Job | Error {
    const { sync, fsync, maxBufferedBytes } = this.#settings
    if (sync && !fsync && this.#mayWriteNow()) return this.#writeNow(data)
    const bytes = typeof data === 'string' ? Buffer.byteLength(data) : data.length
    const hasRoom = this.buffered === 0 || this.buffered + bytes <= maxBufferedBytes
    if (hasRoom) return this.#addToBatch(data, bytes)
    if (this.#retry) return this.#retry.refuse(bytes)
    // No later write is accepted either, since the file would have a gap that nobody is told of.
    this.failure = coded('APPEND_STREAM_OVERFLOW', this.#settings, { maxBufferedBytes })
    return this.failure
  }

  /** Puts `task` behind all earlier writes and ahead of all later ones. */
  add(task: Task, fields?: Pick<Partial<Job>, 'batch' | 'fatal' | 'onSuccess' | 'repeat'>): Job {
    const job = Object.assign(new Job(), { task }, fields)
    this.#filling = job.batch && job
    this.#waiting.push(job)
    this.start()
    return job
  }

  /** Moves `job` ahead of the writes that wait for a retry, if there are any. It may be their cure. */
  overtakeRetry(job: Job): void {
    if (this.#state.name !== 'backing off' || !this.#waiting[0]?.batch) return
    this.#waiting.unshift(...this.#waiting.splice(this.#waiting.indexOf(job), 1))
  }

  /** Gives the last unsettled job that the stream's data depends on, if there is one. */
  flush(): Job | undefined {
    if (this.#stream.writableCorked) this.#filling = undefined
    this.start()
    const current = 'job' in this.#state ? [this.#state.job] : []
    const lastOf = (jobs: Job[]) => jobs.findLast((job) => job.fatal)
    return lastOf(this.#waiting) ?? lastOf(current) ?? lastOf(this.#finished.jobs)
  }

  /** Runs the waiting jobs a tick later, so that a tick makes one batch; at exit or with `sync`, now. */
  start(): void {
    if (this.#atExit()) {
      this.runSync(Infinity)
      if (this.failure) emitAtExit(this.#stream, this.failure)
    } else if (this.#settings.sync) this.#work()
    else if (this.#isFree() && this.#waiting.length > 0) this.#finished.scheduleTick()
  }

  /**
   * Does all work on this thread. It gives an error, and the work goes on later, if a job is to be
   * retried or after `limit` milliseconds with no progress.
   */
  runSync(limit: number): Error | undefined {
    const state = this.#state
    const busy = (): Error => coded('APPEND_STREAM_BUSY', this.#settings)
    const outcome = 'call' in state ? this.#takeover.finish(state.call, now() + limit) : undefined
    if ('call' in state && !outcome) return busy()
    this.#file.blocking = { since: now(), limit }
    this.#filling = undefined
    if (state.name === 'backing off') this.#state = IDLE
    if (outcome && 'job' in state) this.#advance(state.job, outcome)
    this.#work()
    this.#file.blocking = undefined
    if (this.#state.name === 'backing off') return this.#state.error
    return this.#isFree() ? undefined : busy()
  }

  /** Limits how long failed jobs are tried again, since the stream is closing. */
  onClosing(): void {
    this.#retry?.onClosing()
  }

  /** Fails the jobs that have not begun, and ends any wait for a pipe or for a retry. */
  abandon(error = coded('ERR_STREAM_DESTROYED', this.#settings)): void {
    if (this.#file.abandoned) return
    this.failure ??= error
    this.#file.abandoned = error
    this.#filling = undefined
    if (this.#state.name === 'backing off') this.#state = IDLE
    for (const job of this.#waiting.splice(0)) this.#finish(job, error)
  }

  // These are methods, because Node.js 20 calls into V8's runtime for each use of a private getter.
  #isFree(): boolean {
    return this.#state.name === 'idle' || this.#state.name === 'gathering'
  }

  #atExit(): boolean {
    return this.#settings.flushOnExit && isExiting()
  }

  #mayWriteNow(): boolean {
    const isNext = this.#waiting.length === 0 && this.#isFree()
    return isNext && !this.#stream.writableCorked && !this.#atExit()
  }

  #addToBatch(data: Data, bytes: number): Job {
    const job = this.#filling
    if (job?.batch === undefined || (this.#retry && job.batch.bytes >= RETRIED_BATCH_BYTES)) {
      return this.#startBatch(data, bytes)
    }
    job.batch.add(data, bytes)
    this.buffered += bytes
    if (this.#atExit()) this.start()
    return job
  }

  /** Apart from `#addToBatch`, where its closure would cost every write an allocation. */
  #startBatch(data: Data, bytes: number): Job {
    const batch = this.#file.createBatch()
    batch.add(data, bytes)
    this.buffered += bytes
    const write = (): Task => this.#file.write(batch)
    return this.add(write(), { batch, repeat: write })
  }

  /** With `sync: true` and nothing ahead, a batch and a task would only cost time. */
  #writeNow(data: Data): Job {
    const bytes = typeof data === 'string' ? Buffer.from(data) : data
    const [error, written = 0] = this.#file.writeNow(bytes)
    const isFinal = error && codeOf(error) !== 'EAGAIN' && !this.#retry
    const left = isFinal ? 0 : bytes.length - (written as number)
    if (left > 0) return this.#addToBatch(bytes.subarray(-left), left)
    const last = this.#finished.jobs.at(-1)
    return last?.fatal && last.error === error ? last : this.#finish(new Job(), error)
  }

  /** Runs jobs until one has to wait, or none is left. */
  #work(): void {
    while (this.#isFree() && this.#waiting.length > 0) {
      const isFilling = this.#waiting[0] === this.#filling
      if (isFilling && (this.#stream.writableCorked || this.#gatherForATurn())) return
      if (isFilling) this.#filling = undefined
      this.#advance(this.#waiting.shift() as Job, [null])
    }
  }

  /** Puts off a batch that is still growing, unless a caller waits for it. Says whether it did. */
  #gatherForATurn(): boolean {
    const state = this.#state
    if (state.name !== 'gathering' || this.#filling?.waiters.length || this.isFull) return false
    if (this.buffered <= state.bytes || now() >= state.until) return false
    state.bytes = this.buffered
    this.#finished.scheduleTick(afterTurn)
    return true
  }

  /** Gives a job the outcome of its last call, and makes its next calls. */
  #advance(job: Job, outcome: Outcome): void {
    this.#state = { name: 'running', job }
    let error: Error | null = null
    try {
      for (let call = job.task?.next(outcome).value; call; call = job.task?.next(outcome).value) {
        const here = call.instant || this.#runsHere(call.name)
        this.#takeover.note(call, !here)
        if (!here) return void this.#startInBackground(job, call)
        outcome = runHere(this.#settings.fs, call)
      }
    } catch (thrown) {
      error = thrown as Error
    }
    this.#state = IDLE
    if (error && this.#mayRetry(job, error)) this.#backOff(job, error)
    else this.#finish(job, error)
  }

  #runsHere(name: Call['name']): boolean {
    const { sync, flushOnExit } = this.#settings
    if (name === 'pause') return false
    return sync || !!this.#file.blocking || (flushOnExit && !name.endsWith('sync'))
  }

  #startInBackground(job: Job, call: Call): void {
    const state: State = { name: 'in background', job, call }
    this.#state = state
    runInBackground(this.#settings.fs, call, (...outcome) =>
      this.#finished.tickAfter(() => {
        if (this.#state === state) this.#onReport(job, outcome)
        else this.#onLateReport(call, outcome)
      }),
    )
  }

  #onReport(job: Job, outcome: Outcome): void {
    this.#advance(job, outcome)
    const isBusy = job.batch && this.#filling && this.#isFree()
    if (isBusy) this.#state = { name: 'gathering', until: now() + GATHER_MILLISECONDS, bytes: 0 }
  }

  /** Takes the report of a call that `runSync` took over. */
  #onLateReport(call: Call, outcome: Outcome): void {
    const error = this.#takeover.onReport(call, outcome)
    if (!error) return
    for (const job of this.#finished.jobs) job.error ??= error
    this.abandon(error)
  }

  #mayRetry(job: Job, error: Error): boolean {
    const isFinal = this.#file.isFatal(error) || !!this.#file.abandoned || isExiting()
    return !isFinal && !!this.#retry?.allows(job, error)
  }

  #backOff(job: Job, error: Error): void {
    const state: State = { name: 'backing off', error }
    this.#state = state
    job.task = job.repeat?.()
    this.#waiting.unshift(job)
    const isAwaited = (): boolean => this.#waiting.some(({ waiters }) => waiters.length > 0)
    void this.#retry?.backOff(error, isAwaited, () => {
      if (this.#state !== state) return
      this.#state = IDLE
      this.#finished.scheduleTick()
    })
  }

  #finish(job: Job, error: Error | null): Job {
    job.error = error
    job.fatal ||= this.#file.isFatal(error)
    this.buffered -= job.batch?.bytes ?? 0
    this.#finished.add(job)
    if (error && job.fatal) this.abandon(error)
    if (!error && job.repeat) this.#retry?.onSuccess()
    if (!this.isFull) this.#retry?.reportDropped()
    return job
  }
}
