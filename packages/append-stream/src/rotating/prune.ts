import type { Task } from '../system-call.js'
import { type Entry, holdsLines, lookUp } from './names.js'
import type { Rotation } from './options.js'
import { withSettledNames } from './sharing.js'

export const hasLimits = ({ keep }: Rotation): boolean => Object.values(keep).some(Number.isFinite)

/**
 * Finds the newest finished file that breaks a limit of `keep`, and all that are older. `expiry` is
 * when the first of the others will be too old. The size of a plain file that is not
 * `uncompressible` is not known yet.
 */
export function* findExcess(
  all: Entry[],
  { keep, gzip }: Rotation,
  uncompressible: Set<string>,
): Task<{ excess: Entry[]; expiry: number }> {
  const now = Date.now()
  const kept = new Set<string>()
  const entries = withSettledNames(all).filter(holdsLines)
  let [bytes, expiry] = [0, Infinity]
  for (const entry of entries.toReversed()) {
    // A file that has been compressed since the listing still counts.
    const plain = yield* lookUp(entry.path)
    const stats = plain ?? (yield* lookUp(`${entry.finished}.gz`))
    if (stats === undefined) continue
    // A date does not tell the last write, and a stamp is ahead if the clock has been set back.
    const expires = (!entry.span && entry.time <= now ? entry.time : stats.mtimeMs) + keep.age
    const files = kept.size + (kept.has(entry.finished) ? 0 : 1)
    const willShrink = gzip && entry.kind === 'plain' && !uncompressible.has(entry.path)
    bytes += willShrink ? 0 : stats.size
    if (files > keep.files || bytes > keep.bytes || expires <= now) break
    kept.add(entry.finished)
    expiry = Math.min(expiry, expires)
  }
  return { excess: entries.filter(({ finished }) => !kept.has(finished)), expiry }
}
