import { readlinkSync, type Stats } from 'node:fs'
import { dirname, resolve } from 'node:path'
import type { Enqueue } from '../append-stream.js'
import { checkTarget, type Target } from '../arguments.js'
import { now } from '../compat/scheduling.js'
import { coded, codeOf } from '../errors.js'
import { File } from '../file.js'
import type { Settings } from '../options.js'
import { attempt, call, type Outcome, type Task } from '../system-call.js'
import type { Archive } from './archive.js'
import { DivisibleBatch } from './divisible-batch.js'
import { listEntries, lookUp } from './names.js'
import type { Rotation } from './options.js'
import { contains, type Period, periodAt } from './periods.js'
import { isKept, reserveName } from './sharing.js'

/** Timers stop while a machine sleeps and ignore a clock that is set, so long waits are divided. */
const LONGEST_WAIT = 60_000
/** The pauses between tries of a rotation that fails. */
const FIRST_PAUSE = 10
const LONGEST_PAUSE = 10_000
/** No process can rename a file and begin to compress it in this many ms, so one check will do. */
const INSTANT = 0.25
const MAX_LINKS = 40
const MAX_REOPENINGS = 100

/** The file that is being written. */
interface Current {
  /** The stream's path. */
  given: string
  /** Its own name, even if the stream's path is a symbolic link to it. */
  path: string
  /** As last seen. The next file takes its mode and owner from here. */
  stats: Stats
  size: number
  lastWrite: number
  period: Period
  /** The time in its new name, once this stream has renamed it. */
  finishedAt?: number
}

export interface RotationParts {
  rotation: Rotation
  archive: Archive
  enqueue: Enqueue
  warn(error: Error): void
}

/** A file that rotates inside its tasks, and so in order with writes, in `flushSync()` and at exit. */
export class RotatingFile extends File {
  readonly #parts: RotationParts
  readonly #rotation: Rotation
  /** There is no current file for a descriptor, a pipe or a device, which are never rotated. */
  #current: Current | undefined
  /** The time in the newest finished file's name. */
  #newest = -1
  /** Some file systems give a file another inode number each time. There, any file passes for ours. */
  #inodesLast = true
  /** After a failure beside the file: the latest pause, and when it ends. */
  #postponed = { pause: 0, until: 0 }
  #timer: NodeJS.Timeout | undefined

  constructor(settings: Settings, parts: RotationParts) {
    super(settings)
    this.#parts = parts
    this.#rotation = parts.rotation
  }

  override createBatch(): DivisibleBatch {
    return new DivisibleBatch(this.#rotation.every !== undefined)
  }

  /** `keep` comes before the first write, and after a failed open, since old files may fill the disk. */
  override *open(target: Target): Task {
    try {
      const like =
        this.#current?.given === target.path
          ? this.#current.stats
          : yield* this.#lastFinished(target)
      yield* this.#openLike(throughLinks(target), like)
    } catch (error) {
      if (!this.handle) yield* this.#parts.archive.pruneNow(target.path)
      throw error
    }
    yield* this.#inspect(target.path)
  }

  override *write(batch: DivisibleBatch): Task {
    const { lengths, times } = batch
    const writesHere = this.settings.sync || this.settings.flushOnExit
    while (batch.next < lengths.length) {
      let end = batch.next
      const started = now()
      if (batch.begun === 0) yield* this.#prepare(lengths[end] as number, times[end] as number)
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
      if (wasInstant || (yield* this.#lastWriteIsKept())) batch.advance(bytes)
    }
    if (this.settings.fsync) yield* this.sync()
    this.#watchClock()
  }

  /** Each write needs the checks around it, so there is no shortcut. */
  override writeNow(): Outcome {
    return [null, 0]
  }

  /** A finished file is handed over only now, since one that is open for writing is not compressed. */
  override *close(options?: { sync?: boolean }): Task {
    clearTimeout(this.#timer)
    this.#timer = undefined
    const current = this.handle && this.#current
    try {
      yield* super.close(options)
    } finally {
      const { archive } = this.#parts
      if (current?.finishedAt !== undefined) archive.add(current.path, current.finishedAt)
      else if (current && !(yield* this.#isAtPath(current))) archive.tidy(current.path, Infinity)
    }
  }

  /** Finishes the current file unless it is empty, or throws. */
  *rotateNow(): Task {
    yield* this.#follow()
    if (this.#current?.size) yield* this.#rotate()
  }

  /** Whether a write of `length` bytes, accepted at `time`, belongs in a new file. */
  #isDue(length: number, time: number): boolean {
    const current = this.#current
    if (current === undefined || current.size === 0) return false
    const isFull = length > 0 && current.size + length > this.#rotation.maxBytes
    return (isFull || !contains(current.period, time)) && now() >= this.#postponed.until
  }

  #count(length: number, time: number): void {
    const current = this.#current
    if (current === undefined) return
    if (current.size === 0) current.period = periodAt(time, this.#rotation)
    current.size += length
    current.lastWrite = time
  }

  /** Makes the open file the right one for a write of `length` bytes that was accepted at `time`. */
  *#prepare(length: number, time: number): Task {
    yield* this.#follow()
    // The next file may be another process's, and be due as well.
    for (let tries = 0; tries < 2 && this.#isDue(length, time); tries++) {
      yield* this.#survive(this.#rotate())
    }
  }

  /** Opens the path again if the file has been moved, deleted or replaced. */
  *#follow(): Task {
    for (let tries = 1; this.#current && !(yield* this.#isAtPath(this.#current)); tries++) {
      const { ino, nlink } = yield* call<Stats>('fstat', [this.handle?.fd])
      // A file that still has a name is better than none, but a deleted one is not.
      if (nlink === 0) yield* this.#openNext()
      else if (!(yield* this.#survive(this.#openNext()))) return
      this.#inodesLast &&= this.#current?.stats.ino !== ino && tries < MAX_REOPENINGS
      if (!this.#inodesLast) return
    }
  }

  /** Whether the path names the open file. If so, it notes what other processes have done to it. */
  *#isAtPath(current: Current): Task<boolean> {
    const name = current.given === current.path ? 'lstat' : 'stat'
    const [error, result] = yield { name, args: [current.given] }
    if (error) return codeOf(error) !== 'ENOENT' // with no answer, writing goes on
    const stats = result as Stats
    if (this.#inodesLast && stats.ino !== current.stats.ino) return false
    if (stats.size !== current.size) {
      current.lastWrite = Math.floor(stats.mtimeMs)
      if (current.size === 0) current.period = periodAt(current.lastWrite, this.#rotation)
    }
    current.stats = stats
    current.size = stats.size
    return true
  }

  /** The path may have changed hands between the check before a write and the write itself. */
  *#lastWriteIsKept(): Task<boolean> {
    const current = this.#current
    if (!current || (yield* this.#isAtPath(current))) return true
    const fd = this.handle?.fd as number
    try {
      if (yield* isKept(current.path, fd, this.#rotation)) return true
    } catch {
      // A shortage of descriptors must not stop a stream whose file is open.
      if ((yield* call<Stats>('fstat', [fd])).nlink > 0) return true
    }
    if (this.#rotation.gzip) this.#parts.warn(coded('APPEND_STREAM_REPEATED', this.settings))
    yield* this.#openNext()
    return false
  }

  /** Runs work that writing can do without, unless it has failed a moment ago. Says if it succeeded. */
  *#survive(task: Task): Task<boolean> {
    const { pause, until } = this.#postponed
    if (now() < until) return false
    try {
      yield* task
      this.#postponed = { pause: 0, until: 0 }
      return true
    } catch (cause) {
      if (this.isFatal(cause)) throw cause
      const { path } = this.settings
      const message = `Could not start a new ${path}; writing goes on in the open file until that works: ${(cause as Error).message}`
      if (pause === 0)
        this.#parts.warn(
          Object.assign(new Error(message, { cause }), { code: codeOf(cause), path }),
        )
      const next = Math.min(2 * pause || FIRST_PAUSE, LONGEST_PAUSE)
      this.#postponed = { pause: next, until: now() + next }
      return false
    }
  }

  /** Renames the current file, unless someone else has moved or emptied it, and opens the next. */
  *#rotate(): Task {
    const current = this.#current as Current
    // An earlier run, or another process, may have left bytes unsynced too.
    if (this.#syncsOldFile()) yield* this.sync({ evenIfClean: true })
    // Each name must sort after the last, even within a millisecond or if the clock steps back.
    const earliest = Math.max(current.lastWrite, this.#newest + 1)
    const name = yield* reserveName(current.path, earliest, this.#rotation)
    try {
      if ((yield* this.#isAtPath(current)) && current.size > 0) {
        const hasHappened = (): boolean =>
          !!this.#rotation.fs.lstatSync(name.path, { throwIfNoEntry: false })
        const [error] = yield { name: 'rename', args: [current.path, name.path], hasHappened }
        if (error && codeOf(error) !== 'ENOENT') throw error
        if (!error) current.finishedAt = this.#newest = name.time
      }
    } finally {
      name.release()
    }
    yield* this.#openNext()
  }

  /** A later sync covers only the next file. */
  #syncsOldFile(): boolean {
    return this.settings.syncOnClose || this.settings.fsync
  }

  /** Opens the path in place of the current file. */
  *#openNext(): Task {
    const old = this.#current as Current
    if (this.#syncsOldFile()) yield* this.sync()
    yield* this.#openLike({ path: old.given, fd: undefined }, old.stats)
    if (old.finishedAt === undefined) return yield* this.#inspect(old.given)
    this.#current = this.#describe(old, yield* call<Stats>('fstat', [this.handle?.fd]))
  }

  /** If the file has to be created, it takes the mode and the owner of `like`. */
  *#openLike(target: Target, like: Stats | undefined): Task {
    const isNew =
      like &&
      target.fd === undefined &&
      codeOf((yield { name: 'stat', args: [target.path] })[0]) === 'ENOENT'
    const mode = like && this.#rotation.inheritsMode ? like.mode & 0o777 : undefined
    yield* super.open(target, mode)
    // Either may be refused, as a change of owner is to all but root.
    if (isNew) yield { name: 'fchown', args: [this.handle?.fd, like.uid, like.gid] }
    if (isNew && mode !== undefined) yield { name: 'fchmod', args: [this.handle?.fd, mode] }
  }

  /** A stream that starts between another's rename and its open has only the renamed file to go by. */
  *#lastFinished({ path, fd }: Target): Task<Stats | undefined> {
    try {
      if (fd !== undefined || (yield* lookUp(path))) return undefined
      const entries = yield* listEntries(path, this.#rotation)
      const last = entries.findLast(({ kind }) => kind === 'plain' || kind === 'gzip')
      return last && (yield* lookUp(last.path))
    } catch {
      return undefined // the folder may be yet to be made
    }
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
    const before = this.#current
    const isSame = before?.stats.ino === stats.ino && before.size === stats.size
    this.#current = isSame ? { ...before, given, path } : this.#describe({ given, path }, stats)
    this.#watchClock()
    if (!before) yield* this.#parts.archive.pruneNow(path)
    const entries = yield* listEntries(path, this.#rotation)
    this.#newest = Math.max(
      this.#newest,
      entries.findLast(({ kind }) => kind !== 'reservation')?.time ?? -1,
    )
    if (entries.length > 0) this.#parts.archive.tidy(path, this.#newest)
  }

  #describe({ given, path }: Pick<Current, 'given' | 'path'>, stats: Stats): Current {
    const lastWrite = Math.floor(stats.mtimeMs)
    return {
      given,
      path,
      stats,
      size: stats.size,
      lastWrite,
      period: periodAt(lastWrite, this.#rotation),
    }
  }

  /** Has the file finished at the end of its period, even if no write comes. */
  #watchClock(): void {
    if (this.#timer || !this.#rotation.every || !this.#current?.size) return
    const wait = Math.max(this.#current.period.end - Date.now(), this.#postponed.until - now(), 0)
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

/** A link to standard output means that descriptor, even if it leads to a regular file. */
function throughLinks(target: Target): Target {
  let { path } = target
  for (let links = 0; links < MAX_LINKS && target.fd === undefined; links++) {
    const [error, link] = attempt(() => readlinkSync(path))
    if (error) break
    path = resolve(dirname(path), link as string)
    const next = checkTarget(path)
    if (next.fd !== undefined) return next
  }
  return target
}
