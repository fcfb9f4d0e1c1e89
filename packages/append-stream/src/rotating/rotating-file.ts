import type { Stats } from 'node:fs'
import { dirname } from 'node:path'
import type { Target } from '../arguments.js'
import { File } from '../file.js'
import type { Job } from '../job.js'
import type { Settings } from '../options.js'
import { call, type Outcome, type Task } from '../system-call.js'
import type { Archive } from './archive.js'
import { DivisibleBatch, tornBytes } from './divisible-batch.js'
import { finishedPath, lookUp, ownEntries, unusedTime } from './names.js'
import type { Rotation } from './options.js'
import { contains, type Period, periodAt } from './periods.js'

/** Timers stop while a machine sleeps and ignore a clock that is set, so long waits are divided. */
const LONGEST_WAIT = 60_000

/** The file that is being written. */
interface Current {
  /** Its own name, even if the stream's path is a symbolic link to it. */
  path: string
  inode: number
  size: number
  lastWrite: number
  period: Period
}

/** A file that rotates inside its tasks, and so in order with writes, in `flushSync()` and at exit. */
export class RotatingFile extends File {
  readonly #rotation: Rotation
  readonly #archive: Archive
  readonly #enqueue: (task: Task) => Job
  /** There is no current file for a descriptor, a pipe or a device, which are never rotated. */
  #current: Current | undefined
  /** The time in the newest finished file's name. */
  #newest = -1
  /** How much `writeNow` wrote of a write whose rest starts the next batch, and may not be moved. */
  #begun = 0
  #timer: NodeJS.Timeout | undefined

  constructor(
    settings: Settings,
    enqueue: (task: Task) => Job,
    rotation: Rotation,
    archive: Archive,
  ) {
    super(settings)
    this.#enqueue = enqueue
    this.#rotation = rotation
    this.#archive = archive
  }

  override createBatch(): DivisibleBatch {
    return new DivisibleBatch(this.#rotation.every !== undefined)
  }

  override *open(target: Target): Task {
    yield* super.open(target)
    yield* this.#inspect(target.path)
  }

  override *write(batch: DivisibleBatch): Task {
    const { lengths, times } = batch
    for (let next = 0; next < lengths.length; ) {
      yield* this.#rotateIfDue(lengths[next] as number, times[next] as number)
      const handle = this.handle as NonNullable<File['handle']>
      const [first, begun, size, offset] = [next, this.#begun, this.#current?.size, handle.offset]
      let bytes = 0
      do {
        this.#count(lengths[next] as number, times[next] as number)
        bytes += lengths[next++] as number
      } while (
        next < lengths.length &&
        !this.#isDue(lengths[next] as number, times[next] as number)
      )
      try {
        yield* super.write(batch.take(bytes))
      } catch (error) {
        const written = handle.offset - offset
        const torn = tornBytes(lengths.slice(first, next), begun, written)
        if (size !== undefined && torn > 0) yield* this.#cutOff(handle.fd, size + written, torn)
        throw error
      }
    }
    this.#watchClock()
  }

  override writeNow(data: Uint8Array): Outcome {
    const time = Date.now()
    if (this.#isDue(data.length, time)) return [null, 0]
    const outcome = super.writeNow(data)
    const written = (outcome[1] ?? 0) as number
    if (written > 0) this.#count(written, time)
    this.#begun = written < data.length ? written : 0
    this.#watchClock()
    return outcome
  }

  override *close(options?: { sync?: boolean }): Task {
    clearTimeout(this.#timer)
    this.#timer = undefined
    yield* super.close(options)
  }

  /** Whether a write of `length` bytes, accepted at `time`, belongs in a new file. */
  #isDue(length: number, time: number): boolean {
    const current = this.#current
    if (current === undefined || current.size === 0 || this.#begun > 0) return false
    if (length > 0 && current.size + length > this.#rotation.maxBytes) return true
    return !contains(current.period, time)
  }

  #count(length: number, time: number): void {
    const current = this.#current
    this.#begun = 0
    if (current === undefined) return
    if (current.size === 0) current.period = periodAt(time, this.#rotation)
    current.size += length
    current.lastWrite = time
  }

  /** Removes the start of a write that failed, so that the next run's first line is not joined to it. */
  *#cutOff(fd: number, size: number, torn: number): Task {
    const hasHappened = (): boolean => this.#rotation.fs.fstatSync(fd).size < size
    try {
      // At any other size, the last bytes may be another program's.
      if ((yield* call<Stats>('fstat', [fd])).size !== size) return
      yield* call('ftruncate', [fd, size - torn], { hasHappened })
    } catch {
      // The write's own error is the one to report.
    }
  }

  *#rotateIfDue(length: number, time: number): Task {
    if (this.#isDue(length, time)) yield* this.#rotate(this.#current?.inode)
    // Another program's file may have been opened. It is finished whatever its inode, since some
    // file systems give a different number each time.
    if (this.#isDue(length, time)) yield* this.#rotate()
  }

  /** Finishes the current file, unless someone else has moved or emptied it, and opens the next. */
  *#rotate(inode?: number): Task {
    const current = this.#current as Current
    const { path } = current
    // A later sync covers only the next file.
    if (this.settings.syncOnClose) yield* this.sync()
    // Each name must sort after the last, even within a millisecond or if the clock steps back.
    const finished = yield* unusedTime(path, Math.max(current.lastWrite, this.#newest + 1))
    const stats = yield* lookUp(path)
    if (!stats?.size || stats.ino !== (inode ?? stats.ino)) {
      return yield* this.open({ path, fd: undefined })
    }
    const to = finishedPath(path, finished)
    const hasHappened = (): boolean => !!this.#rotation.fs.lstatSync(to, { throwIfNoEntry: false })
    yield* call('rename', [path, to], { hasHappened })
    this.#newest = finished
    this.#archive.add(path, finished)
    yield* super.open({ path, fd: undefined })
    this.#current = this.#describe(path, yield* call<Stats>('fstat', [this.handle?.fd]))
  }

  /** Learns from the disk where an earlier run, or another program, left off. */
  *#inspect(given: string): Task {
    if (!this.handle?.regular || this.handle.given) {
      this.#current = undefined
      return
    }
    const stats = yield* call<Stats>('fstat', [this.handle.fd])
    const isLink = (yield* lookUp(given))?.isSymbolicLink()
    const path = isLink ? yield* call<string>('realpath', [given]) : given
    const entries = ownEntries(path, yield* call<string[]>('readdir', [dirname(path)]))
    const before = this.#current
    const isSame = before?.inode === stats.ino && before.size === stats.size
    this.#current = isSame ? { ...before, path } : this.#describe(path, stats)
    this.#newest = Math.max(this.#newest, entries.at(-1)?.time ?? -1)
    if (entries.length > 0) this.#archive.tidy(path, this.#newest)
    this.#watchClock()
  }

  #describe(path: string, { ino, size, mtimeMs }: Stats): Current {
    const lastWrite = Math.floor(mtimeMs)
    return { path, inode: ino, size, lastWrite, period: periodAt(lastWrite, this.#rotation) }
  }

  /** Has the file finished at the end of its period, even if no write comes. */
  #watchClock(): void {
    if (this.#timer || !this.#rotation.every || !this.#current?.size) return
    const wait = Math.min(Math.max(this.#current.period.end - Date.now(), 0), LONGEST_WAIT)
    this.#timer = setTimeout(() => {
      this.#timer = undefined
      // A failure ends the stream, whose next call reports it. It is not thrown from this timer.
      this.#enqueue(this.#rotateIfEnded(Date.now())).wait(() => {})
    }, wait)
    this.#timer.unref()
  }

  *#rotateIfEnded(time: number): Task {
    if (!this.handle || this.abandoned) return
    yield* this.#rotateIfDue(0, time)
    this.#watchClock()
  }
}
