import { isAbsolute } from 'node:path'
import { inodeOf, realPath, statOf } from './file-identity.js'

export interface Turn {
  /** Resolves when all earlier turns have ended. */
  ready: Promise<unknown>
  /** Ends the turn, or gives it up before it has come. */
  end(): void
}

/** For each key, a promise that resolves when the latest turn and all before it have ended. */
const calls = new Map<string, Promise<unknown>>()

/**
 * Queues a call behind the earlier calls for the same file. The file is known by its real path and,
 * if it exists, by its inode. The look-ups are synchronous, so that turns are in call order.
 */
export function queueCall(path: string): Turn {
  const stats = statOf(path)
  if (!stats) return enqueue([realPath(path)])
  const inode = inodeOf(stats)
  // An earlier call may know this file only by another hard link, if it had to create the file.
  const paths = stats.nlink > 1 ? [...calls.keys()].filter((key) => isAbsolute(key)) : []
  const links = paths.filter((other) => {
    const otherStats = statOf(other)
    return otherStats && inodeOf(otherStats) === inode
  })
  return enqueue([realPath(path), inode, ...links])
}

function enqueue(keys: string[]): Turn {
  const ready = Promise.all(keys.map((key) => calls.get(key)))
  let end!: () => void
  const ended = new Promise<void>((resolve) => {
    end = resolve
  })
  const last = Promise.all([ready, ended]).then(() => {
    for (const key of keys) if (calls.get(key) === last) calls.delete(key)
  })
  for (const key of keys) calls.set(key, last)
  return { ready, end }
}
