import type { Stats } from 'node:fs'
import { dirname } from 'node:path'
import { promisify } from 'node:util'
import { codeOf } from '../errors.js'
import { compress } from './compress.js'
import { type Entry, finishedPath, ownEntries } from './names.js'
import type { Rotation } from './options.js'

/** The longest wait before `keep.age` is checked again. It keeps within what a timer can count. */
const LONGEST_WAIT = 3_600_000

export interface ArchiveListener {
  /** Gets each newly finished file, under its final name and before `keep` can delete it. */
  onFinished(path: string): void
  onError(error: Error): void
}

/** One pass over the finished files of one path. Files after `newest` are left for the next pass. */
type Pass = { newest: number; added: Set<number> }

/**
 * Compresses and deletes finished files in the background. Each pass starts from what is in the
 * folder, so it also completes whatever a crash or a failure interrupted.
 */
export class Archive {
  readonly #rotation: Rotation
  readonly #listener: ArchiveListener
  readonly #due = new Map<string, Pass>()
  readonly #abortController = new AbortController()
  #working: Promise<void> | undefined
  #ageTimer: NodeJS.Timeout | undefined

  constructor(rotation: Rotation, listener: ArchiveListener) {
    this.#rotation = rotation
    this.#listener = listener
  }

  /** Takes over the file of `path` that has just been finished, with `time` in its name. */
  add(path: string, time: number): void {
    this.tidy(path, time).added.add(time)
  }

  /** Asks for a pass over the finished files of `path`. */
  tidy(path: string, newest: number): Pass {
    const pass = this.#due.get(path) ?? { newest, added: new Set() }
    pass.newest = Math.max(pass.newest, newest)
    this.#due.set(path, pass)
    this.#working ??= Promise.resolve().then(() => this.#work())
    return pass
  }

  /** Resolves once no work is left. */
  async idle(): Promise<void> {
    await this.#working
  }

  /** Abandons the remaining work, which the next stream on this path will do. */
  stop(): Promise<void> {
    this.#abortController.abort()
    clearTimeout(this.#ageTimer)
    return this.idle()
  }

  async #work(): Promise<void> {
    for (const [path, pass] of this.#due) {
      this.#due.delete(path)
      await this.#attempt('list the finished files of', path, () => this.#runPass(path, pass))
      // These are left if the pass could not read the folder.
      for (const time of pass.added) await this.#announce(finishedPath(path, time))
    }
    this.#working = undefined
  }

  async #runPass(path: string, { newest, added }: Pass): Promise<void> {
    const { fs, gzip } = this.#rotation
    const entries = await this.#list(path, newest)
    const compressed = new Set(entries.filter((e) => e.kind === 'gzip').map((e) => e.time))
    for (const { path, kind } of entries) if (kind === 'partial') await this.#delete(path)
    for (const { path, kind, time } of entries) {
      if (kind !== 'plain') continue
      // A crash can leave both forms. The plain one is the one that is certain to be whole.
      const replaced =
        (gzip || compressed.has(time)) &&
        (await this.#attempt('compress', path, () =>
          compress(fs, path, this.#abortController.signal),
        ))
      if (added.delete(time)) await this.#announce(replaced ? `${path}.gz` : path)
    }
    if (Object.values(this.#rotation.keep).some(Number.isFinite)) await this.#prune(path, newest)
  }

  async #announce(path: string): Promise<void> {
    if (await this.#stat(path).catch(() => true)) this.#listener.onFinished(path)
  }

  /** Deletes the newest file that breaks a limit of `keep`, and all that are older. */
  async #prune(path: string, newest: number): Promise<void> {
    const { keep } = this.#rotation
    const entries = (await this.#list(path, newest)).filter(({ kind }) => kind !== 'partial')
    const now = Date.now()
    const kept = new Set<number>()
    let [bytes, expiry] = [0, Infinity]
    for (const entry of entries.toReversed()) {
      const stats = await this.#stat(entry.path)
      if (stats === undefined) continue
      // A name is ahead of the clock if the clock has been set back.
      const expires = (entry.time <= now ? entry.time : stats.mtimeMs) + keep.age
      const files = kept.size + (kept.has(entry.time) ? 0 : 1)
      bytes += stats.size
      if (files > keep.files || bytes > keep.bytes || expires <= now) break
      kept.add(entry.time)
      expiry = Math.min(expiry, expires)
    }
    for (const entry of entries) if (!kept.has(entry.time)) await this.#delete(entry.path)

    clearTimeout(this.#ageTimer)
    if (expiry === Infinity || this.#abortController.signal.aborted) return
    this.#ageTimer = setTimeout(() => this.tidy(path, newest), Math.min(expiry - now, LONGEST_WAIT))
    this.#ageTimer.unref()
  }

  async #list(path: string, newest: number): Promise<Entry[]> {
    const { fs } = this.#rotation
    const names = await new Promise<string[]>((resolve, reject) =>
      fs.readdir(dirname(path), { withFileTypes: true }, (error, found) =>
        error ? reject(error) : resolve(found.filter((f) => f.isFile()).map((f) => f.name)),
      ),
    )
    return ownEntries(path, names).filter(({ time }) => time <= newest)
  }

  #stat(path: string): Promise<Stats | undefined> {
    return new Promise((resolve, reject) =>
      this.#rotation.fs.lstat(path, (error, stats) =>
        error && error.code !== 'ENOENT' ? reject(error) : resolve(stats),
      ),
    )
  }

  #delete(path: string): Promise<boolean> {
    const { fs } = this.#rotation
    return this.#attempt('delete', path, () => promisify(fs.unlink).call(fs, path))
  }

  /** Says whether `action` succeeded. A file that someone else has taken away is no failure. */
  async #attempt(verb: string, path: string, action: () => Promise<void>): Promise<boolean> {
    const { signal } = this.#abortController
    try {
      signal.throwIfAborted()
      await action()
      return true
    } catch (cause) {
      const code = codeOf(cause)
      if (signal.aborted || code === 'ENOENT') return false
      const message = `Could not ${verb} ${path}, which the next rotation will try again: ${(cause as Error).message}`
      this.#listener.onError(Object.assign(new Error(message, { cause }), { code, path }))
      return false
    }
  }
}
