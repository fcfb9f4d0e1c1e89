import type { Stats } from 'node:fs'
import type { Enqueue } from '../append-stream.js'
import type { Target } from '../arguments.js'
import { now } from '../compat/scheduling.js'
import type { File } from '../file.js'
import type { Settings } from '../options.js'
import { endsInsideLine } from '../partial-write.js'
import type { Outcome, Task } from '../system-call.js'
import { DivisibleBatch } from './divisible-batch.js'
import { type Current, FollowingFile, type FollowingParts } from './following-file.js'
import { holdsLines, listEntries, type Name } from './names.js'
import type { Rotation } from './options.js'
import { contains, periodAt } from './periods.js'
import { correctName, nameAfter, rename } from './renaming.js'
import { reserveName } from './sharing.js'

/** Timers stop while a machine sleeps and ignore a clock that is set, so long waits are divided. */
const LONGEST_WAIT = 60_000
/** No process can rename a file and begin to compress it in this many ms, so one check will do. */
const INSTANT = 0.25
/** A name is out of date if its file was written this many ms after the name was chosen. */
const OUT_OF_DATE = 1000

export interface RotationParts extends FollowingParts {
  enqueue: Enqueue
}

/** A file that rotates inside its tasks, and so in order with writes, in `flushSync()` and at exit. */
export class RotatingFile extends FollowingFile {
  readonly #parts: RotationParts
  readonly #rotation: Rotation
  #rotatesOnOpen: boolean
  #timer: NodeJS.Timeout | undefined

  constructor(settings: Settings, parts: RotationParts) {
    super(settings, parts)
    this.#parts = parts
    this.#rotation = parts.rotation
    this.#rotatesOnOpen = parts.rotation.rotateOnStart
  }

  override createBatch(): DivisibleBatch {
    return new DivisibleBatch(this.#rotation.every !== undefined)
  }

  override *open(target: Target): Task {
    yield* super.open(target)
    if (this.#rotatesOnOpen && this.current?.size) yield* this.survive(this.#rotate())
    this.#rotatesOnOpen = false
    this.#watchClock()
  }

  override *write(batch: DivisibleBatch): Task {
    const { lengths, times } = batch
    const writesHere = this.settings.sync || this.settings.flushOnExit
    while (batch.next < lengths.length) {
      let end = batch.next
      const started = now()
      if (batch.begun === 0) yield* this.#prepare(lengths[end] as number, times[end] as number)
      if (this.current?.hasForeignEnd) yield* this.#leaveForeignEnd(this.current, batch)
      let bytes = -batch.begun
      do {
        this.#count(lengths[end] as number, times[end] as number)
        bytes += lengths[end++] as number
      } while (end < lengths.length && !this.#isDue(lengths[end] as number, times[end] as number))

      const handle = this.handle as NonNullable<File['handle']>
      const { offset } = handle
      try {
        yield* this.writePieces(batch.peek(bytes), (written) => batch.tornAfter(written))
      } catch (error) {
        batch.advance(handle.offset - offset)
        throw error
      }
      const wasInstant = writesHere && now() - started < INSTANT
      if (wasInstant || (yield* this.lastWriteIsKept())) batch.advance(bytes)
    }
    if (this.settings.fsync) yield* this.sync()
    this.#watchClock()
  }

  /** Each write needs the checks around it, so there is no shortcut. */
  override writeNow(): Outcome {
    return [null, 0]
  }

  override *close(options?: { sync?: boolean }): Task {
    clearTimeout(this.#timer)
    this.#timer = undefined
    yield* super.close(options)
  }

  /** Finishes the current file unless it is empty, or throws. */
  *rotateNow(): Task {
    yield* this.follow()
    if (this.current?.size) yield* this.#rotate()
    this.#watchClock()
  }

  /** Whether a write of `length` bytes, accepted at `time`, belongs in a new file. */
  #isDue(length: number, time: number): boolean {
    const current = this.current
    if (current === undefined || current.size === 0) return false
    const isFull = length > 0 && current.size + length > this.#rotation.maxBytes
    return (isFull || !contains(current.period, time)) && now() >= this.postponed.until
  }

  #count(length: number, time: number): void {
    const current = this.current
    if (current === undefined) return
    if (current.size === 0) current.period = periodAt(time, this.#rotation)
    current.size += length
    current.lastWrite = time
  }

  /** Makes the open file the right one for a write of `length` bytes that was accepted at `time`. */
  *#prepare(length: number, time: number): Task {
    yield* this.follow()
    // The next file may be another process's, and be due as well.
    for (let tries = 0; tries < 2 && this.#isDue(length, time); tries++) {
      yield* this.survive(this.#rotate())
    }
  }

  /** Ends a line that another writer left unfinished, so that our next one stands alone. */
  *#leaveForeignEnd(current: Current, { isLines, begun }: DivisibleBatch): Task {
    const fd = this.handle?.fd as number
    if (isLines && begun === 0 && (yield* endsInsideLine(this.settings, fd, current.size))) {
      yield* this.writePieces([Buffer.from('\n')])
      current.size++
    }
    current.hasForeignEnd = false
  }

  /** Renames the current file, unless someone else has moved or emptied it, and opens the next. */
  *#rotate(): Task {
    const current = this.current as Current
    const { archive } = this.#parts
    // An earlier run, or another process, may have left bytes unsynced too.
    if (this.syncsOldFile()) yield* this.sync({ evenIfClean: true })
    const namedAt = Math.max(current.stats.mtimeMs, Date.now())
    const name = nameAfter(yield* this.#olderNames(current), current, this.#rotation)
    const reserved = yield* reserveName(current.path, name, this.#rotation)
    archive.held.add(reserved.path)
    try {
      const isOurs = (yield* this.isAtPath(current)) && current.size > 0
      if (isOurs && (yield* rename(current.path, reserved.path, this.#rotation))) {
        current.finished = reserved.path
        current.newest = reserved.name
        if (yield* this.#isMisnamed(reserved.path, namedAt)) {
          current.finished = yield* correctName(current.path, reserved.path, this.#rotation)
          current.newest = (yield* listEntries(current.path, this.#rotation)).findLast(holdsLines)
        }
      }
    } finally {
      archive.held.delete(reserved.path)
      if (current.finished) archive.held.add(current.finished)
      reserved.release()
    }
    yield* this.openNext()
    yield* archive.catchUp(current.path)
  }

  /** A stamp needs only the newest name. A counter must pass all that its date has had. */
  *#olderNames({ path, newest }: Current): Task<Name[]> {
    const listed = this.#rotation.dateFormat ? yield* listEntries(path, this.#rotation) : []
    return [...listed.filter(holdsLines), ...(newest ? [newest] : [])]
  }

  /** Whether the rename came so late that it took a newer file, or one with much newer lines. */
  *#isMisnamed(finished: string, namedAt: number): Task<boolean> {
    const [error, result] = yield { name: 'lstat', args: [finished] }
    const stats = result as Stats
    return !error && (!this.isCurrent(stats) || stats.mtimeMs > namedAt + OUT_OF_DATE)
  }

  /** Has the file finished at the end of its period, even if no write comes. */
  #watchClock(): void {
    if (this.#timer || !this.#rotation.every || !this.current?.size) return
    const wait = Math.max(this.current.period.end - Date.now(), this.postponed.until - now(), 0)
    this.#timer = setTimeout(
      () => {
        this.#timer = undefined
        // A failed sync ends the stream, whose next call reports it. It is not thrown from this timer.
        this.#parts.enqueue(this.#rotateIfEnded(Date.now()), { fatal: true }).wait(() => {})
      },
      Math.min(wait, LONGEST_WAIT),
    )
    this.#timer.unref()
  }

  *#rotateIfEnded(time: number): Task {
    if (!this.handle || this.abandoned) return
    try {
      yield* this.#prepare(0, time)
      this.#watchClock()
    } catch (error) {
      if (this.isFatal(error)) throw error // any other is left for the next write to meet
    }
  }
}
