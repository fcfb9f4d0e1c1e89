import { Audience } from './audience.js'
import { Batch } from './batch.js'
import { File } from './file.js'
import type { Settings } from './options.js'
import { Runner, type Task } from './runner.js'

interface Job {
  task: Task
  audience: Audience
  batch: Batch | undefined
  /** Whether its failure ends the stream. */
  vital: boolean
  error: Error | null
}

export interface QueueEvents {
  /** Bytes were written, which left `buffered` waiting, and their callbacks were called. */
  progress(buffered: number): void
  /** A job failed. The error was `heard` if it reached a callback or a promise. */
  error(error: Error, outcome: { fatal: boolean; heard: boolean }): void
}

/** With `sync: true`, a loop of awaited appends gives the event loop a turn this often. */
const REPORTS_PER_TURN = 1024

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
  #finished: Job[] = []
  #filling: Job | undefined
  #lastVital: Job | undefined
  #pump: 'idle' | 'scheduled' | 'running' = 'idle'
  #reports = 0

  constructor(settings: Settings, events: QueueEvents) {
    this.#settings = settings
    this.#events = events
    this.#runner = new Runner(settings.sync, (error) => this.#onLate(error))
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
    if (this.#pump !== 'idle' || this.#runner.busy) return
    if (this.#settings.sync) {
      this.#run()
    } else {
      // A tick later, so that this tick's writes make one batch.
      this.#pump = 'scheduled'
      process.nextTick(this.#run)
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

  #newBatch(): Job {
    const batch = new Batch()
    this.#filling = this.#push(this.#writeBatch(batch), batch, true)
    return this.#filling
  }

  *#writeBatch(batch: Batch): Task {
    yield* this.file.write(batch.seal())
    if (this.#settings.fsync) yield* this.file.sync()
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
    if (this.#runner.busy) return undefined
    if (this.#waiting[0] === this.#filling) {
      if (this.corked) return undefined
      this.#filling = undefined
    }
    return this.#waiting.shift()
  }

  #onDone(job: Job, error: Error | null): void {
    const fromEventLoop = this.#pump !== 'running'
    this.#retire(job, error, fromEventLoop)
    if (error && job.vital) this.abandon(error)
    if (!fromEventLoop) return
    this.#report()
    if (this.#waiting.length > 0) this.start()
  }

  #onLate(error: Error | null): void {
    if (error) {
      for (const job of this.#finished) job.error ??= error
      this.abandon(error)
    }
    this.#report()
  }

  #retire(job: Job, error: Error | null, reportFollows = false): void {
    job.error = error
    this.buffered -= job.batch?.bytes ?? 0
    if (this.#finished.push(job) > 1 || reportFollows) return
    // Callbacks never run inside the call that caused them.
    const soon = this.#settings.sync && ++this.#reports % REPORTS_PER_TURN !== 0
    if (soon) process.nextTick(this.#report)
    else setImmediate(this.#report)
  }

  readonly #report = (): void => {
    // After `runSync`, nothing is acknowledged or reused until the thread pool has had its say.
    if (this.#runner.unconfirmed > 0) return
    const jobs = this.#finished
    this.#finished = []
    // Taken first: callbacks that write again could keep the queue from ever looking empty.
    const { buffered } = this
    for (const job of jobs) {
      job.batch?.recycle()
      if (job === this.#lastVital) this.#lastVital = undefined
      const heard = job.audience.present
      job.audience.tell(job.error)
      if (job.error) {
        const fatal = job.vital || job.error === this.file.abandoned
        this.#events.error(job.error, { fatal, heard })
      }
    }
    this.#events.progress(buffered)
  }
}
