import { codeOf } from '../errors.js'
import { isExiting, onExit } from '../exit-hook.js'
import { call, type Task } from '../system-call.js'
import { compress } from './compress.js'
import { type Entry, listEntries, lookUp } from './names.js'
import type { Rotation } from './options.js'
import { findExcess, hasLimits } from './prune.js'
import { correctName } from './renaming.js'
import { runTask, runTaskHere } from './run-task.js'
import { openForWriting, withSettledNames } from './sharing.js'

/** The longest wait before `keep.age` is checked again. It keeps within what a timer can count. */
const LONGEST_WAIT = 3_600_000
/** After this many rotations with no pruning, the writer prunes before it goes on. */
const LONGEST_BACKLOG = 3
const LIST = 'list the finished files of'

export interface ArchiveListener {
  /** Gets each newly finished file, under its final name and before `keep` can delete it. */
  onFinished(path: string): void
  /** Whether anything depends on `onFinished`. */
  isListening(): boolean
  onError(error: Error): void
}

/** Runs one pass at a time. Requests for a path that come during a pass lead to one more. */
class Passes {
  readonly due = new Set<string>()
  working: Promise<void> | undefined
  readonly #pass: (path: string) => Promise<void>

  constructor(pass: (path: string) => Promise<void>) {
    this.#pass = pass
  }

  request(path: string): void {
    this.due.add(path)
    this.working ??= Promise.resolve().then(async () => {
      for (const path of this.due) {
        this.due.delete(path)
        await this.#pass(path)
      }
      this.working = undefined
    })
  }
}

/**
 * Deletes and compresses finished files in the background. Pruning comes first, and never waits for
 * a compression. Each pass starts from what is in the folder, so it also completes whatever a
 * crash, a failure or another process left.
 */
export class Archive {
  /** The finished files that the stream is naming or still has open. No pass touches them. */
  readonly held = new Set<string>()
  readonly #rotation: Rotation
  readonly #listener: ArchiveListener
  readonly #pruning = new Passes((path) => this.#prunePass(path))
  readonly #compressing = new Passes((path) => this.#compressPass(path))
  /** The paths whose next pruning is followed by compression. */
  readonly #untidy = new Set<string>()
  /** Each finished file that the listener has yet to get, with the path that it came from. */
  readonly #unannounced = new Map<string, string>()
  readonly #uncompressible = new Set<string>()
  #compression: { finished: string; controller: AbortController } | undefined
  #announcing = Promise.resolve()
  #backlog = 0
  #isStopped = false
  #ageTimer: NodeJS.Timeout | undefined
  /** For each path with a pruning still to end, the function that cancels its pruning at exit. */
  readonly #exitHooks = new Map<string, () => void>()

  constructor(rotation: Rotation, listener: ArchiveListener) {
    this.#rotation = rotation
    this.#listener = listener
  }

  /** Takes over a file of `path` that the stream has just finished and closed. */
  add(path: string, finished: string): void {
    this.held.delete(finished)
    this.#unannounced.set(finished, path)
    this.#backlog++
    this.tidy(path)
  }

  /** Asks for pruning and then compression. If the process exits first, it only prunes. */
  tidy(path: string): void {
    this.#untidy.add(path)
    this.#requestPruning(path)
  }

  /** Applies `keep` in the caller's own task. A file that the listener waits for is left to a pass. */
  *pruneNow(path: string): Task {
    this.#backlog = 0
    for (const entry of yield* this.#findExcess(path)) {
      const isAwaited = this.#unannounced.has(entry.finished) && this.#listener.isListening()
      if (!isAwaited || isExiting()) yield* this.#delete(entry)
    }
  }

  /** A writer that seldom yields to the event loop can finish files faster than passes delete them. */
  *catchUp(path: string): Task {
    if (this.#backlog >= LONGEST_BACKLOG) yield* this.pruneNow(path)
  }

  /** Resolves once no work is left. */
  async idle(): Promise<void> {
    while (this.#pruning.working || this.#compressing.working) {
      await (this.#pruning.working ?? this.#compressing.working)
    }
  }

  /** Abandons compression, which the next stream on this path will do. `keep` is still applied. */
  stop(): void {
    this.#isStopped = true
    this.#compression?.controller.abort()
    clearTimeout(this.#ageTimer)
  }

  #requestPruning(path: string): void {
    this.#pruning.request(path)
    const pruneHere = (): void => runTaskHere(this.#rotation.fs, this.pruneNow(path))
    if (isExiting()) pruneHere()
    else if (!this.#exitHooks.has(path)) this.#exitHooks.set(path, onExit(pruneHere))
  }

  async #prunePass(path: string): Promise<void> {
    const isUntidy = this.#untidy.delete(path)
    const excess = await this.#run(this.#findExcess(path))
    const doomed = new Set(excess.map(({ finished }) => finished))
    if (doomed.has(this.#compression?.finished as string)) this.#compression?.controller.abort()
    await this.#announce([...doomed])
    await Promise.all(excess.map((entry) => this.#run(this.#delete(entry))))
    if (isUntidy) this.#compressing.request(path)
    if (this.#pruning.due.has(path)) return
    this.#backlog = 0
    this.#exitHooks.get(path)?.()
    this.#exitHooks.delete(path)
  }

  *#findExcess(path: string): Task<Entry[]> {
    if (!hasLimits(this.#rotation)) return []
    try {
      const entries = this.#unheld(yield* listEntries(path, this.#rotation))
      const { excess, expiry } = yield* findExcess(entries, this.#rotation, this.#uncompressible)
      this.#watchAge(path, expiry)
      return excess
    } catch (error) {
      this.#onFailure(LIST, path, error)
      return []
    }
  }

  #watchAge(path: string, expiry: number): void {
    clearTimeout(this.#ageTimer)
    if (expiry === Infinity || this.#isStopped) return
    const wait = Math.min(expiry - Date.now(), LONGEST_WAIT)
    this.#ageTimer = setTimeout(() => this.tidy(path), Math.max(wait, 0))
    this.#ageTimer.unref()
  }

  *#delete({ path, finished }: Entry): Task {
    if (this.#compression?.finished === finished) this.#compression.controller.abort()
    this.#unannounced.delete(finished)
    this.#uncompressible.delete(finished)
    const [error] = yield { name: 'unlink', args: [path] }
    if (error) this.#onFailure('delete', path, error)
  }

  async #compressPass(path: string): Promise<void> {
    const added = [...this.#unannounced].filter(([, from]) => from === path).map(([file]) => file)
    await this.#attempt(LIST, path, () => this.#compressAll(path))
    // These are left if the folder could not be read, or there was nothing to compress.
    await this.#announce(added)
  }

  async #compressAll(path: string): Promise<void> {
    const entries = this.#unheld(await this.#run(listEntries(path, this.#rotation)))
    const compressed = new Set(entries.filter((e) => e.kind === 'gzip').map((e) => e.finished))
    const leftovers = entries.filter(({ kind }) => kind === 'partial' || kind === 'reservation')
    // A crash can leave both forms. The plain one is the one that is certain to be whole.
    const plain = withSettledNames(entries).filter(
      (e) => e.kind === 'plain' && (this.#rotation.gzip || compressed.has(e.finished)),
    )
    const inUse = await openForWriting([...leftovers, ...plain].map((entry) => entry.path))

    for (const entry of leftovers.filter((entry) => !inUse.has(entry.path))) {
      await this.#attempt('delete', entry.path, () => this.#run(this.#removeLeftover(path, entry)))
    }
    for (const { finished } of plain) {
      if (!inUse.has(finished) && !this.#isStopped) await this.#compress(path, finished)
      await this.#announce([finished])
    }
  }

  *#removeLeftover(path: string, leftover: Entry): Task {
    // A reservation that was released since the listing is no sign of a crash.
    const isAbandoned = leftover.kind === 'reservation' && !!(yield* lookUp(leftover.path))
    if (isAbandoned) yield* correctName(path, leftover.finished, this.#rotation)
    yield* call('unlink', [leftover.path])
    if (isAbandoned) this.tidy(path)
  }

  async #compress(path: string, finished: string): Promise<void> {
    const controller = new AbortController()
    const { signal } = controller
    this.#uncompressible.delete(finished)
    this.#compression = { finished, controller }
    await compress(this.#rotation.fs, finished, signal).catch((cause) => {
      if (signal.aborted || codeOf(cause) === 'ENOENT') return
      this.#uncompressible.add(finished)
      this.#onFailure('compress', finished, cause)
    })
    this.#compression = undefined
    // The file's size is known now, and a copy may have appeared of one that was being deleted.
    if (hasLimits(this.#rotation)) this.#requestPruning(path)
  }

  /** Announcements take turns, so that they keep their order and none is overtaken by a deletion. */
  #announce(files: string[]): Promise<void> {
    this.#announcing = this.#announcing.then(async () => {
      const due = files.filter((file) => this.#unannounced.has(file))
      const found = await Promise.all(due.map((file) => this.#locate(file)))
      for (const [i, file] of due.entries()) {
        if (this.#unannounced.delete(file) && found[i]) this.#listener.onFinished(found[i])
      }
    })
    return this.#announcing
  }

  /** Once the compressed copy exists, the plain file may go at any moment. */
  async #locate(plain: string): Promise<string | undefined> {
    for (const path of [`${plain}.gz`, plain, `${plain}.gz`]) {
      if (await this.#run(lookUp(path)).catch(() => path === plain)) return path
    }
    return undefined
  }

  #unheld(entries: Entry[]): Entry[] {
    return entries.filter(({ finished }) => !this.held.has(finished))
  }

  #run<Result>(task: Task<Result>): Promise<Result> {
    return runTask(this.#rotation.fs, task)
  }

  async #attempt(verb: string, path: string, action: () => Promise<unknown>): Promise<void> {
    await action().catch((cause) => this.#isStopped || this.#onFailure(verb, path, cause))
  }

  /** A file that someone else has taken away is no failure. */
  #onFailure(verb: string, path: string, cause: unknown): void {
    const code = codeOf(cause)
    if (code === 'ENOENT') return
    const message = `Could not ${verb} ${path}, which the next rotation will try again: ${(cause as Error).message}`
    this.#listener.onError(Object.assign(new Error(message, { cause }), { code, path }))
  }
}
