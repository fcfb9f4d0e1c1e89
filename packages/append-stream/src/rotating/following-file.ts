import { readlinkSync, type Stats } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { checkTarget, type Target } from '../arguments.js'
import { now } from '../compat/scheduling.js'
import { coded, codeOf } from '../errors.js'
import { File } from '../file.js'
import type { Settings } from '../options.js'
import { attempt, call, type Task } from '../system-call.js'
import type { Archive } from './archive.js'
import { holdsLines, listEntries, lookUp, type Name } from './names.js'
import type { Rotation } from './options.js'
import { type Period, periodAt } from './periods.js'
import { isKept } from './sharing.js'

/** The pauses between tries to start a new file. */
const FIRST_PAUSE = 10
const LONGEST_PAUSE = 10_000
const MAX_LINKS = 40
const MAX_REOPENINGS = 100

/** The file that is being written. */
export interface Current {
  /** The stream's path. */
  given: string
  /** Its own name, even if the stream's path is a symbolic link to it. */
  path: string
  /** As last seen. The next file takes its mode and owner from here. */
  stats: Stats
  size: number
  /** Whether the last bytes are another writer's, and have not been looked at. */
  hasForeignEnd: boolean
  lastWrite: number
  period: Period
  /** Its new path, once this stream has renamed it. */
  finished?: string
  /** The name of the newest finished file that this stream knows of. */
  newest: Name | undefined
}

export interface FollowingParts {
  rotation: Rotation
  archive: Archive
  warn(error: Error): void
}

/** A file that follows its path: once the open file has been moved or deleted, it opens the next. */
export class FollowingFile extends File {
  /** There is no current file for a descriptor, a pipe or a device, which are never rotated. */
  protected current: Current | undefined
  /** After a failure beside the file: the latest pause, and when it ends. */
  protected postponed = { pause: 0, until: 0 }
  readonly #parts: FollowingParts
  readonly #rotation: Rotation
  /** Some file systems give a file another inode number each time. There, any file passes for ours. */
  #inodesLast = true

  constructor(settings: Settings, parts: FollowingParts) {
    super(settings)
    this.#parts = parts
    this.#rotation = parts.rotation
  }

  /** `keep` comes before the first write, and after a failed open, since old files may fill the disk. */
  override *open(target: Target): Task {
    try {
      const like =
        this.current?.given === target.path ? this.current.stats : yield* this.#lastFinished(target)
      yield* this.#openLike(throughLinks(target), like)
    } catch (error) {
      if (!this.handle) yield* this.#parts.archive.pruneNow(target.path)
      throw error
    }
    yield* this.#inspect(target.path)
  }

  /** A finished file is handed over only now, since one that is open for writing is not compressed. */
  override *close(options?: { sync?: boolean }): Task {
    const current = this.handle && this.current
    try {
      yield* super.close(options)
    } finally {
      const { archive } = this.#parts
      if (current?.finished) archive.add(current.path, current.finished)
      else if (current && !(yield* this.isAtPath(current))) archive.tidy(current.path)
    }
  }

  /** Opens the path again if the file has been moved, deleted or replaced. */
  protected *follow(): Task {
    for (let tries = 1; this.current && !(yield* this.isAtPath(this.current)); tries++) {
      const { ino, nlink } = yield* call<Stats>('fstat', [this.handle?.fd])
      // A file that still has a name is better than none, but a deleted one is not.
      if (nlink === 0) yield* this.openNext()
      else if (!(yield* this.survive(this.openNext()))) return
      this.#inodesLast &&= this.current?.stats.ino !== ino && tries < MAX_REOPENINGS
      if (!this.#inodesLast) return
    }
  }

  /** Whether the path names the open file. If so, it notes what other processes have done to it. */
  protected *isAtPath(current: Current): Task<boolean> {
    const name = current.given === current.path ? 'lstat' : 'stat'
    const [error, result] = yield { name, args: [current.given] }
    if (error) return codeOf(error) !== 'ENOENT' // with no answer, writing goes on
    const stats = result as Stats
    if (!this.isCurrent(stats)) return false
    if (stats.size !== current.size) {
      current.lastWrite = Math.floor(stats.mtimeMs)
      if (current.size === 0) current.period = periodAt(current.lastWrite, this.#rotation)
    }
    if (stats.size > current.size) current.hasForeignEnd = true
    current.stats = stats
    current.size = stats.size
    return true
  }

  /** The path may have changed hands between the check before a write and the write itself. */
  protected *lastWriteIsKept(): Task<boolean> {
    const current = this.current
    if (!current || (yield* this.isAtPath(current))) return true
    const fd = this.handle?.fd as number
    try {
      if (yield* isKept(current.path, fd, this.#rotation)) return true
    } catch {
      // A shortage of descriptors must not stop a stream whose file is open.
      if ((yield* call<Stats>('fstat', [fd])).nlink > 0) return true
    }
    if (this.#rotation.gzip) this.#parts.warn(coded('APPEND_STREAM_REPEATED', this.settings))
    yield* this.openNext()
    return false
  }

  /** Runs work that writing can do without, unless it has failed a moment ago. Says if it succeeded. */
  protected *survive(task: Task): Task<boolean> {
    const { pause, until } = this.postponed
    if (now() < until) return false
    try {
      yield* task
      this.postponed = { pause: 0, until: 0 }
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
      this.postponed = { pause: next, until: now() + next }
      return false
    }
  }

  /** Whether `stats` are those of the current file. */
  protected isCurrent(stats: Stats): boolean {
    return !this.#inodesLast || stats.ino === this.current?.stats.ino
  }

  /** A later sync covers only the next file. */
  protected syncsOldFile(): boolean {
    return this.settings.syncOnClose || this.settings.fsync
  }

  /** Opens the path in place of the current file. */
  protected *openNext(): Task {
    const old = this.current as Current
    if (this.syncsOldFile()) yield* this.sync()
    yield* this.#openLike({ path: old.given, fd: undefined }, old.stats)
    if (!old.finished) return yield* this.#inspect(old.given)
    this.current = this.#describe(old, yield* call<Stats>('fstat', [this.handle?.fd]))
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
      const last = entries.findLast(holdsLines)
      return last && (yield* lookUp(last.path))
    } catch {
      return undefined // the folder may be yet to be made
    }
  }

  /** Learns from the disk where an earlier run, or another program, left off. */
  *#inspect(given: string): Task {
    if (!this.handle?.regular || this.handle.given) {
      this.current = undefined
      return
    }
    const stats = yield* call<Stats>('fstat', [this.handle.fd])
    const isLink = (yield* lookUp(given))?.isSymbolicLink()
    const path = isLink ? yield* call<string>('realpath', [given]) : given
    const before = this.current
    const isSame = before?.stats.ino === stats.ino && before.size === stats.size
    const newest = before?.path === path ? before.newest : undefined
    const current = isSame
      ? { ...before, given, path }
      : this.#describe({ given, path, newest }, stats)
    this.current = current
    if (!before) yield* this.#parts.archive.pruneNow(path)
    const entries = yield* listEntries(path, this.#rotation)
    current.newest = entries.findLast(({ kind }) => kind !== 'reservation') ?? newest
    if (entries.length > 0) this.#parts.archive.tidy(path)
  }

  #describe(
    { given, path, newest }: Pick<Current, 'given' | 'path' | 'newest'>,
    stats: Stats,
  ): Current {
    const lastWrite = Math.floor(stats.mtimeMs)
    return {
      given,
      path,
      newest,
      stats,
      size: stats.size,
      hasForeignEnd: true,
      lastWrite,
      period: periodAt(lastWrite, this.#rotation),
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
