import type fs from 'node:fs'
import { scheduler } from 'node:timers/promises'
import { nextTick } from './scheduling.js'

type Name = 'open' | 'close' | 'stat' | 'fstat' | 'mkdir' | 'ftruncate'
type DataName = 'write' | 'writev' | 'fdatasync' | 'fsync'

/** The part of `node:fs` through which every byte reaches the disk. */
export type FileSystem = Pick<typeof fs, `${Name | DataName}${'' | 'Sync'}`>

/** One call to the file system, or one pause, described but not yet made. */
export interface SystemCall {
  name: Name | DataName | 'lstat' | 'readdir' | 'realpath' | 'rename' | 'pause'
  args: unknown[]
  /** The call is made on this thread, usually because it answers at once. */
  instant?: boolean
  /** For a write: its bytes, and where they should start if nobody else uses the file. */
  write?: { pieces: Uint8Array[]; length: number; offset: number; sharesOffset: boolean }
  /** For another call that must not be made twice: whether its effect shows yet. */
  hasHappened?: () => boolean
}

/** File work, written once as a series of calls, and run either on this thread or on the pool. */
export type Task<Result = void> = Generator<SystemCall, Result, unknown>

export type Outcome = [error: Error | null, result?: unknown]

export function systemCall(name: SystemCall['name'], ...args: unknown[]): SystemCall {
  return { name, args }
}

export function runHere(files: FileSystem, { name, args }: SystemCall): Outcome {
  try {
    if (name === 'pause') return [null, sleepSync(args[0] as number)]
    return [null, Reflect.apply((files as typeof fs)[`${name}Sync`], files, args)]
  } catch (error) {
    return [error as Error]
  }
}

export function runInBackground(
  files: FileSystem,
  { name, args }: SystemCall,
  done: (...outcome: Outcome) => void,
): void {
  if (name === 'pause') return void scheduler.wait(args[0] as number).then(() => done(null))
  try {
    Reflect.apply((files as typeof fs)[name], files, [...args, done])
  } catch (error) {
    nextTick(() => done(error as Error))
  }
}

export function sleepSync(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds)
}
