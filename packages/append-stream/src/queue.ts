import { Audience } from './audience.js'
import { Batch } from './batch.js'
import { codeOf } from './errors.js'
import { File } from './file.js'
import type { Settings } from './options.js'
import { type Outcome, Reporter } from './reporter.js'
import { Runner, type Task } from './runner.js'
import { nextTick } from './scheduling.js'

interface Job extends Outcome {
  task: Task
}

export interface QueueEvents {
  /** Bytes were written, which left `buffered` waiting, and their callbacks were called. */
  progress(buffered: number): void
  /** A job failed. The error was `heard` if it reached a callback or a promise. */
  error(error: Error, outcome: { fatal: boolean; heard: boolean }): void
}

/** Does the file's work in call order, one job at a time. Writes that wait share one job. */
export class Queue {
  readonly file: File
  /** Bytes accepted and not yet written. */
  buffered = 0
  /** Why no more may be written. It is set at once, which is before anyone is told. */
  failure: Error | undefined
  /** Whether the batch that is filling is held back, as by `cork()`. */
  corked = false

  readonly #settings: Settings
  readonly #events: QueueEvents
  readonly #runner: Runner
  readonly #waiting: Job[] = []
  readonly #reporter: Reporter
  #filling: Job | undefined
  #lastVital: Job | undefined
  #pump: 'idle' | 'scheduled' | 'running' = 'idle'

  constructor(settings: Settings, events: QueueEvents) {
    this.#settings = settings
    this.#events = events
    this.#runner = new Runner(settings.sync, (error) => this.#onLate(error))
    // After `runSync`, nothing is acknowledged or reused until the thread pool has had its say.
    const held = (): boolean => this.#runner.unconfirmed > 0
    this.#reporter = new Reporter(settings.sync, held, (outcome) => this.#tell(outcome))
    this.file = new File(settings)
  }

  /** A lone write always has room: a large one is not copied, so holding it costs nothing. */
  hasRoomFor(data: string | Uint8Array): boolean {
    const room = this.#settings.maxBufferedBytes - this.buffered
    // Counting a string's bytes takes a pass over it, so that is done only near the limit.
    return 3 * data.length <= room || this.buffered === 0 || Buffer.byteLength(data) <= room
  }

  /** Adds to the batch that is filling. Call `start()` once its audience is complete. */
  write(data: string | Uint8Array): Audience {
    if (this.#filling === undefined && this.#direct) return this.#writeDirectly(data)
    return this.#addToBatch(data)
  }

  #addToBatch(data: string | Uint8Array): Audience {
    const job = this.#filling ?? this.#newBatch()
    const batch = job.batch as Batch
    const before = batch.bytes
    if (typeof data === 'string') batch.addText(data)
    else batch.addBytes(data)
    this.buffered += batch.bytes - before
    return job.audience
  }

  /** Puts `task` behind all earlier writes and ahead of all later ones. */
  add(task: Task, { vital }: { vital: boolean }): Audience {
    return this.#push(task, undefined, vital).audience
  }

  /** Who is told when all that was written so far is in the file; nobody, if it already is. */
  flush(): Audience | undefined {
    if (this.corked) this.#filling = undefined
    return this.#lastVital?.audience
  }

  start(): void {
    if (this.#runner.busy || this.#waiting.length === 0 || this.#pump === 'running') return
    if (this.#settings.sync) {
      this.#run()
    } else if (this.#pump === 'idle') {
      // A tick later, so that this tick's writes make one batch.
      this.#pump = 'scheduled'
      nextTick(this.#run)
    }
  }

  /** Does everything that waits, on this thread. */
  runSync(): void {
    const pump = this.#pump
    this.#pump = 'running'
    try {
      this.#runner.blocking(() => {
        this.#filling = undefined
        this.#run()
      })
    } finally {
      this.#pump = pump
    }
  }

  /** Fails the jobs that have not begun, and ends any wait for a pipe. */
  abandon(error: Error): void {
    if (this.file.abandoned) return
    this.failure ??= error
    this.file.abandoned = error
    this.#filling = undefined
    for (const job of this.#waiting.splice(0)) this.#retire(job, error)
  }

  /** With `sync: true` and nothing ahead, there is nothing to batch with, and nothing to queue for. */
  get #direct(): boolean {
    const { sync, fsync } = this.#settings
    return sync && !fsync && !this.corked && !this.#runner.busy && this.#waiting.length === 0
  }

  #writeDirectly(data: string | Uint8Array): Audience {
    const bytes = typeof data === 'string' ? Buffer.from(data) : data
    try {
      const written = this.file.writeNow(bytes)
      if (written < bytes.length) return this.#addToBatch(bytes.subarray(written))
      return this.#reporter.audienceFor(null)
    } catch (error) {
      if (codeOf(error) === 'EAGAIN') return this.#addToBatch(bytes)
      this.abandon(error as Error)
      return this.#reporter.audienceFor(error as Error)
    }
  }

  #newBatch(): Job {
    const batch = new Batch()
    this.#filling = this.#push(this.file.write(batch), batch, true)
    return this.#filling
  }

  #push(task: Task, batch: Batch | undefined, vital: boolean): Job {
    const job = { task, audience: new Audience(), batch, vital, error: null }
    this.#waiting.push(job)
    this.#filling = undefined
    if (vital) this.#lastVital = job
    return job
  }

  readonly #run = (): void => {
    this.#pump = 'running'
    for (let job = this.#next(); job; job = this.#next()) {
      this.#runner.start(job.task, (error) => this.#onDone(job, error))
    }
    this.#pump = 'idle'
  }

  #next(): Job | undefined {
    if (this.#runner.busy || this.#waiting.length === 0) return undefined
    if (this.#waiting[0] === this.#filling) {
      if (this.corked) return undefined
      this.#filling = undefined
    }
    return this.#waiting.shift()
  }

  #onDone(job: Job, error: Error | null): void {
    const fromEventLoop = this.#pump !== 'running'
    if (fromEventLoop) this.#reporter.expectReport()
    this.#retire(job, error)
    if (error && job.vital) this.abandon(error)
    if (!fromEventLoop) return
    // What the callbacks write goes out straight after them, with no tick between.
    this.#pump = 'scheduled'
    try {
      this.#reporter.report()
    } finally {
      this.#run()
    }
  }

  #onLate(error: Error | null): void {
    if (error) {
      this.#reporter.failAll(error)
      this.abandon(error)
    }
    this.#reporter.report()
  }

  #retire(outcome: Outcome, error: Error | null): void {
    outcome.error = error
    this.buffered -= outcome.batch?.bytes ?? 0
    this.#reporter.add(outcome)
  }

  #tell(outcome: Outcome): void {
    const { audience, batch, error, vital } = outcome
    // Both first: the callbacks empty the audience, and may write again.
    const heard = audience.present
    const { buffered } = this
    batch?.recycle()
    if (outcome === this.#lastVital) this.#lastVital = undefined
    audience.tell(error)
    if (error) this.#events.error(error, { fatal: vital || error === this.file.abandoned, heard })
    else this.#events.progress(buffered)
  }
}
