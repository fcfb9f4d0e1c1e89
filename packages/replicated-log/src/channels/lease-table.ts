import type { Beat } from './channel.js'

interface Lease {
  state: 'alive' | 'late' | 'lapsed'
  until: number
}

/** How long a lapsed session is remembered, in ms. Its departure is in the log well before then. */
export const REMEMBER_LAPSED = 600_000

/** The lease of each session. The Redis channel keeps the same table in Lua. */
export class LeaseTable {
  readonly #sessions = new Map<string, Lease>()

  /** Renews the caller's lease, and returns the sessions whose leases have lapsed. */
  beat({ session, others, lease, grace }: Beat, now = performance.now()): string[] {
    const sessions = this.#sessions
    if (sessions.get(session)?.state !== 'lapsed') {
      sessions.set(session, { state: 'alive', until: now + lease })
    }
    // An unknown session may still hold a lease that the previous host granted.
    for (const other of others) {
      if (!sessions.has(other)) sessions.set(other, { state: 'alive', until: now + lease })
    }
    for (const [name, { state, until }] of sessions) {
      if (until > now) continue
      if (state === 'alive') {
        sessions.set(name, { state: 'late', until: now + grace })
      } else if (state === 'late') {
        sessions.set(name, { state: 'lapsed', until: now + REMEMBER_LAPSED })
      } else {
        sessions.delete(name)
      }
    }
    return [session, ...others].filter((name) => sessions.get(name)?.state === 'lapsed')
  }
}
