import type { BigIntStats } from 'node:fs'
import { isAbsolute } from 'node:path'
import { inodeOf, realPath, statOf } from './file-identity.js'

export interface Turn {
  /** Resolves when all earlier turns have ended. */
  ready: Promise<unknown>
  /** Ends the turn, or gives it up before it has come. */
  end(): void
}

/** For each key, a promise that resolves when the latest turn and all before it have ended. */
type Queues = Map<string, Promise<unknown>>

const calls: Queues = new Map()
const writers: Queues = new Map()

/**
 * Queues a call behind the earlier calls for the same file. The file is known by its real path and,
 * if it exists, by its inode. The look-ups are synchronous, so that turns are in call order.
 */
export function queueCall(path: string): Turn {
  const stats = statOf(path)
  if (!stats) return enqueue(calls, [realPath(path)])
  const inode = inodeOf(stats)
  // An earlier call may know this file only by another hard link, if it had to create the file.
  const paths = stats.nlink > 1 ? [...calls.keys()].filter((key) => isAbsolute(key)) : []
  const links = paths.filter((other) => {
    const otherStats = statOf(other)
    return otherStats && inodeOf(otherStats) === inode
  })
  return enqueue(calls, [realPath(path), inode, ...links])
}

/** Allows one writer for each open file, even if names were changed while the calls waited. */
export function queueWriter(stats: BigIntStats): Turn {
  return enqueue(writers, [inodeOf(stats)])
}

function enqueue(queues: Queues, keys: string[]): Turn {
  const ready = Promise.all(keys.map((key) => queues.get(key)))
  let end!: () => void
  const ended = new Promise<void>((resolve) => {
    end = resolve
  })
  const last = Promise.all([ready, ended]).then(() => {
    for (const key of keys) if (queues.get(key) === last) queues.delete(key)
  })
  for (const key of keys) queues.set(key, last)
  return { ready, end }
}
