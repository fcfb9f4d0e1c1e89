import type { LedgerState, Session } from './ledger.js'

function sessionContinues(earlier: Session, later: Session): boolean {
  if (later.last.seq !== earlier.last.seq) return later.last.seq > earlier.last.seq
  return later.last.firstIndex === earlier.last.firstIndex && later.at === earlier.at
}

/**
 * Whether `later` can have come from reading on from `earlier`. This compares two logs when the
 * records themselves have been trimmed. Each session numbers its batches, so a log that lost a
 * batch shows a lower number for its sender, and one that lost an arrival lacks the session.
 * Once more departures have followed than a ledger remembers, only the counters can be compared.
 */
export function continues(earlier: LedgerState, later: LedgerState): boolean {
  const counters = ['position', 'index', 'term', 'departures'] as const
  if (counters.some((counter) => later[counter] < earlier[counter])) return false

  // A ledger remembers only the latest departures. These are the numbers that each has forgotten.
  const earlierForgot = earlier.departures - earlier.departed.length
  const laterForgot = later.departures - later.departed.length
  const sameDepartures = earlier.departed.every((session, i) => {
    const same = later.departed[earlierForgot + i - laterForgot]
    return !same || (same.session === session.session && same.last.seq === session.last.seq)
  })

  const known = new Map([...later.departed, ...later.present].map((each) => [each.session, each]))
  const sameSessions = earlier.present.every((session) => {
    const same = known.get(session.session)
    return same ? sessionContinues(session, same) : laterForgot > earlier.departures
  })
  return sameDepartures && sameSessions
}
