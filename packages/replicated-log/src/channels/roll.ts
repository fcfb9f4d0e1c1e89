import type { Beat } from './channel.js'

interface Standing {
  state: 'alive' | 'late' | 'lapsed'
  until: number
}

/** By then its departure has long been in the log. */
export const REMEMBER_LAPSED = 600_000

/** Who has been heard from. redis/scripts.ts does the same in Lua. */
export class Roll {
  readonly #sessions = new Map<string, Standing>()

  /** Returns those that have lapsed. */
  call({ session, others, lease, grace }: Beat, now = performance.now()): string[] {
    const sessions = this.#sessions
    if (sessions.get(session)?.state !== 'lapsed') {
      sessions.set(session, { state: 'alive', until: now + lease })
    }
    // One that is not known may hold a lease from the host before this one.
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
