import { codeOf } from '../errors.js'
import { isExiting, onExit } from '../exit-hook.js'
import { call, type Task } from '../system-call.js'
import { compress } from './compress.js'
import { finishedPath, listEntries, lookUp } from './names.js'
import type { Rotation } from './options.js'
import { type Pruning, prune } from './prune.js'
import { runTask, runTaskHere } from './run-task.js'
import { openForWriting } from './sharing.js'

/** The longest wait before `keep.age` is checked again. It keeps within what a timer can count. */
const LONGEST_WAIT = 3_600_000

export interface ArchiveListener {
  /** Gets each newly finished file, under its final name and before `keep` can delete it. */
  onFinished(path: string): void
  onError(error: Error): void
}

/** One pass over the finished files of one path. Files after `newest` are left for the next pass. */
type Pass = { newest: number; added: Set<number>; uncompressible: Set<string> }

/**
 * Compresses and deletes finished files in the background. Each pass starts from what is in the
 * folder, so it also completes whatever a crash, a failure or another process left.
 */
export class Archive {
  readonly #rotation: Rotation
  readonly #listener: ArchiveListener
  readonly #due = new Map<string, Pass>()
  readonly #abortController = new AbortController()
  #working: Promise<void> | undefined
  #ageTimer: NodeJS.Timeout | undefined
  /** For each path with a pass still to end, the function that cancels its pruning at exit. */
  readonly #exitHooks = new Map<string, () => void>()

  constructor(rotation: Rotation, listener: ArchiveListener) {
    this.#rotation = rotation
    this.#listener = listener
  }

  /** Takes over the file of `path` that has just been finished, with `time` in its name. */
  add(path: string, time: number): void {
    this.tidy(path, time).added.add(time)
  }

  /** Asks for a pass over the finished files of `path`. If the process exits first, it only prunes. */
  tidy(path: string, newest: number): Pass {
    const pass = this.#due.get(path) ?? { newest, added: new Set(), uncompressible: new Set() }
    pass.newest = Math.max(pass.newest, newest)
    this.#due.set(path, pass)
    this.#working ??= Promise.resolve().then(() => this.#work())
    const pruneHere = (): void => runTaskHere(this.#rotation.fs, this.pruneNow(path))
    if (isExiting()) pruneHere()
    else if (!this.#exitHooks.has(path)) this.#exitHooks.set(path, onExit(pruneHere))
    return pass
  }

  /** Applies `keep` without waiting for any compression. */
  pruneNow(path: string): Task {
    return this.#prune(path, { newest: Infinity })
  }

  /** Resolves once no work is left. */
  async idle(): Promise<void> {
    await this.#working
  }

  /** Abandons compression, which the next stream on this path will do. `keep` is still applied. */
  stop(): void {
    this.#abortController.abort()
    clearTimeout(this.#ageTimer)
  }

  async #work(): Promise<void> {
    for (const [path, pass] of this.#due) {
      this.#due.delete(path)
      const listed = await this.#attempt('list the finished files of', path, () =>
        this.#compress(path, pass),
      )
      // These are left if the folder could not be read, or another process did the compression.
      for (const time of pass.added) await this.#announce(finishedPath(path, time, this.#rotation))
      if (listed) await runTask(this.#rotation.fs, this.#prune(path, pass))
      if (this.#due.has(path)) continue
      this.#exitHooks.get(path)?.()
      this.#exitHooks.delete(path)
    }
    this.#working = undefined
  }

  async #compress(path: string, { newest, added, uncompressible }: Pass): Promise<void> {
    const { fs, gzip } = this.#rotation
    const { signal } = this.#abortController
    const all = await runTask(fs, listEntries(path, this.#rotation))
    const entries = all.filter(({ time, kind }) => time <= newest || kind === 'reservation')
    const compressed = new Set(entries.filter((e) => e.kind === 'gzip').map((e) => e.path))
    const leftovers = entries.filter(({ kind }) => kind === 'partial' || kind === 'reservation')
    // A crash can leave both forms. The plain one is the one that is certain to be whole.
    const plain = entries.filter(
      (e) => e.kind === 'plain' && (gzip || compressed.has(`${e.path}.gz`)),
    )
    const inUse = await openForWriting([...leftovers, ...plain].map((entry) => entry.path))

    for (const { path } of leftovers.filter((entry) => !inUse.has(entry.path))) {
      await this.#attempt('delete', path, () => runTask(fs, call('unlink', [path])))
    }
    for (const { path, time } of plain) {
      const isDue = !inUse.has(path) && !signal.aborted
      const failed =
        isDue && !(await this.#attempt('compress', path, () => compress(fs, path, signal)))
      if (failed && !signal.aborted) uncompressible.add(path)
      if (added.delete(time)) await this.#announce(path)
    }
  }

  async #announce(plain: string): Promise<void> {
    const exists = (path: string): Promise<unknown> =>
      runTask(this.#rotation.fs, lookUp(path)).catch(() => true)
    const path = (await exists(plain)) ? plain : `${plain}.gz`
    if (path === plain || (await exists(path))) this.#listener.onFinished(path)
  }

  *#prune(path: string, { newest, uncompressible }: Omit<Pruning, 'onFailure'>): Task {
    const expiry = yield* prune(path, this.#rotation, {
      newest,
      uncompressible,
      onFailure: this.#onFailure,
    })
    clearTimeout(this.#ageTimer)
    if (expiry === Infinity || this.#abortController.signal.aborted) return
    const wait = Math.min(expiry - Date.now(), LONGEST_WAIT)
    this.#ageTimer = setTimeout(() => this.tidy(path, newest), Math.max(wait, 0))
    this.#ageTimer.unref()
  }

  /** Says whether `action` succeeded. */
  async #attempt(verb: string, path: string, action: () => Promise<unknown>): Promise<boolean> {
    try {
      await action()
      return true
    } catch (cause) {
      if (!this.#abortController.signal.aborted) this.#onFailure(verb, path, cause)
      return false
    }
  }

  /** A file that someone else has taken away is no failure. */
  readonly #onFailure = (verb: string, path: string, cause: unknown): void => {
    const code = codeOf(cause)
    if (code === 'ENOENT') return
    const message = `Could not ${verb} ${path}, which the next rotation will try again: ${(cause as Error).message}`
    this.#listener.onError(Object.assign(new Error(message, { cause }), { code, path }))
  }
}
