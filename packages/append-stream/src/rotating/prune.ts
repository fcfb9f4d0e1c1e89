import { codeOf } from '../errors.js'
import type { Task } from '../system-call.js'
import { listEntries, lookUp } from './names.js'
import type { Rotation } from './options.js'

export interface Pruning {
  /** Files with a later time are left alone. */
  newest: number
  /** The files that could not be compressed. The size of any other plain one is not known yet. */
  uncompressible?: Set<string> | undefined
  onFailure(verb: string, path: string, cause: unknown): void
}

/**
 * Deletes the newest finished file that breaks a limit of `keep`, and all that are older. Returns
 * when the first of the others will be too old.
 */
export function* prune(path: string, rotation: Rotation, pruning: Pruning): Task<number> {
  const { keep, gzip } = rotation
  const now = Date.now()
  const kept = new Set<number>()
  let [bytes, expiry] = [0, Infinity]
  if (!Object.values(keep).some(Number.isFinite)) return expiry
  try {
    const entries = (yield* listEntries(path, rotation)).filter(
      ({ kind, time }) => (kind === 'plain' || kind === 'gzip') && time <= pruning.newest,
    )
    for (const entry of entries.toReversed()) {
      const stats = yield* lookUp(entry.path)
      if (stats === undefined) continue
      // A name is ahead of the clock if the clock has been set back.
      const expires = (entry.time <= now ? entry.time : stats.mtimeMs) + keep.age
      const files = kept.size + (kept.has(entry.time) ? 0 : 1)
      const willShrink = gzip && entry.kind === 'plain' && !pruning.uncompressible?.has(entry.path)
      bytes += willShrink ? 0 : stats.size
      if (files > keep.files || bytes > keep.bytes || expires <= now) break
      kept.add(entry.time)
      expiry = Math.min(expiry, expires)
    }
    for (const entry of entries.filter(({ time }) => !kept.has(time))) {
      const [error] = yield { name: 'unlink', args: [entry.path] }
      if (error && codeOf(error) !== 'ENOENT') pruning.onFailure('delete', entry.path, error)
    }
  } catch (error) {
    pruning.onFailure('list the finished files of', path, error)
  }
  return expiry
}
