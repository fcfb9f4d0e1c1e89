import type fs from 'node:fs'
import type { Stats } from 'node:fs'
import { scheduler } from 'node:timers/promises'
import { overwriteLastStat } from './compat/runtime.js'
import { afterTurn, nextTick } from './compat/scheduling.js'

type Name = 'open' | 'close' | 'stat' | 'fstat' | 'mkdir' | 'ftruncate'
/** Only rotation makes these calls, or the stream can do without them. */
type OtherName =
  'lstat' | 'readdir' | 'realpath' | 'rename' | 'unlink' | 'chown' | 'fchown' | 'fchmod'
type DataName = 'write' | 'writev' | 'fdatasync' | 'fsync'

/** The part of `node:fs` through which every byte reaches the disk. */
export type FileSystem = Pick<typeof fs, `${Name | DataName}${'' | 'Sync'}`>

/** One call to the file system, or one pause, described but not yet made. */
export interface Call {
  name: Name | DataName | OtherName | 'pause'
  args: unknown[]
  /** The call is made on this thread, usually because it answers at once. */
  instant?: boolean
  write?: Write
  /** For a call, other than a write, that must not be made twice: whether its effect shows yet. */
  hasHappened?: () => boolean
}

/** The bytes of a write, and where they should start if nobody else uses the file. */
export type Write = { pieces: Uint8Array[]; length: number; offset: number; sharesOffset: boolean }
export type Outcome = [error: Error | null, result?: unknown]
type Done = (...outcome: Outcome) => void

/** File work, which runs on this thread or on the pool. It yields calls, and gets their outcomes. */
export type Task<Result = void> = Generator<Call, Result, Outcome>

/** Yields one call, and returns its result or throws its error. */
export function* call<T>(name: Call['name'], args: unknown[], more?: Partial<Call>): Task<T> {
  const [error, result] = yield { name, args, ...more }
  if (error) throw error
  return result as T
}

export function* stat(name: 'stat' | 'fstat', file: string | number, instant = false): Task<Stats> {
  const stats = yield* call<Stats>(name, [file], { instant })
  if (!stats.isFile()) attempt(overwriteLastStat)
  return stats
}

export function attempt(action: () => unknown): Outcome {
  try {
    return [null, action()]
  } catch (error) {
    return [error as Error]
  }
}

export function runHere(files: FileSystem, { name, args }: Call): Outcome {
  if (name === 'pause') return [null, sleepSync(args[0] as number)]
  return attempt(() => Reflect.apply((files as typeof fs)[`${name}Sync`], files, args))
}

export function runInBackground(files: FileSystem, { name, args }: Call, done: Done): void {
  if (name === 'pause') {
    // Timers run before I/O in a turn of the event loop, so the pause lasts until I/O has run too.
    return void scheduler.wait(args[0] as number).then(() => afterTurn(() => done(null)))
  }
  const [error] = attempt(() => Reflect.apply((files as typeof fs)[name], files, [...args, done]))
  if (error) nextTick(() => done(error))
}

export const sleepSync = (milliseconds: number): unknown =>
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds)
