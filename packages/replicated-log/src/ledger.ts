import type { Item, LogRecord } from './records.js'

/** A committed entry of the log. */
export interface Entry<Data = unknown> {
  /** Unique, and the same on every member. */
  id: string
  /** The term in which it was committed. */
  term: number
  /** What was appended, after a trip through JSON. */
  data: Data
}

/** A session lasts from when a member arrives until it departs. */
export interface Session {
  session: string
  id: string
  /** The position up to which the member is known to have read. */
  at: number
  /**
   * A summary of the session's last batch, enough for the sender to work out what became of each
   * item.
   */
  last: { seq: number; firstIndex: number; termInForce: number | null }
}

export interface LedgerState {
  position: number
  /** The index of the last entry. */
  index: number
  term: number
  /** The leader's session. */
  leader: string | null
  clusterSize: number
  departures: number
  /** Oldest first. */
  present: Session[]
  departed: Session[]
  snapshot: { position: number; index: number }
}

export interface Observer {
  arrived(id: string): void
  departed(id: string): void
  elected(id: string, term: number): void
  committed(entry: Entry, index: number): void
  /** Any item that is not an entry. */
  noted(item: Item): void
}

const REMEMBER_DEPARTED = 256

export const passesFence = (fence: number | null, termInForce: number | null): boolean =>
  fence === null || fence === termInForce

/** A read-only view of a ledger. */
export type LedgerView = Readonly<Pick<Ledger, 'state' | 'termInForce' | 'present' | 'departed'>>

/**
 * The members, the leader, the term and the last index. They follow from the records alone, so they
 * are the same in every member that has read as far.
 */
export class Ledger {
  state: LedgerState = {
    position: 0,
    index: -1,
    term: 0,
    leader: null,
    clusterSize: 1,
    departures: 0,
    present: [],
    departed: [],
    snapshot: { position: 0, index: -1 },
  }
  readonly #observer: Observer

  constructor(observer: Observer) {
    this.#observer = observer
  }

  get termInForce(): number | null {
    return this.state.leader === null ? null : this.state.term
  }

  present(session: string | null): Session | undefined {
    return this.state.present.find((each) => each.session === session)
  }

  departed(session: string): Session | undefined {
    return this.state.departed.find((each) => each.session === session)
  }

  apply(position: number, record: LogRecord): void {
    this.state.position = position
    if (record.kind === 'batch') {
      this.#takeBatch(record)
      return
    }
    if (record.kind === 'arrive') this.#admit(record)
    else for (const session of record.sessions) this.#remove(this.present(session))
    this.#elect()
  }

  /** Takes the state of a snapshot, and tells the observer how the members and leader differ. */
  restore(state: LedgerState): void {
    const before = this.state
    this.state = state
    const absent = (from: LedgerState, among: LedgerState): string[] =>
      from.present.map(({ id }) => id).filter((id) => !among.present.some((each) => each.id === id))
    for (const id of absent(before, state)) this.#observer.departed(id)
    for (const id of absent(state, before)) this.#observer.arrived(id)
    const leader = this.present(state.leader)
    if (leader && state.term !== before.term) this.#observer.elected(leader.id, state.term)
  }

  #admit({ session, id, clusterSize, departures, at }: LogRecord & { kind: 'arrive' }): void {
    const { state } = this
    // A delayed duplicate must not add a session that has left, or its batches could count twice.
    if (departures !== state.departures || this.present(session)) return
    this.#remove(state.present.find((each) => each.id === id))
    state.present.push({ session, id, at, last: { seq: 0, firstIndex: 0, termInForce: null } })
    state.clusterSize = clusterSize
    this.#observer.arrived(id)
  }

  #remove(leaver: Session | undefined): void {
    if (!leaver) return
    const { state } = this
    state.present = state.present.filter((each) => each !== leaver)
    state.departed = [...state.departed, leaver].slice(-REMEMBER_DEPARTED)
    state.departures++
    if (state.leader === leaver.session) state.leader = null
    this.#observer.departed(leaver.id)
  }

  #elect(): void {
    const { state } = this
    const [oldest] = state.present
    if (state.leader !== null || !oldest || 2 * state.present.length <= state.clusterSize) return
    state.leader = oldest.session
    this.#observer.elected(oldest.id, ++state.term)
  }

  #takeBatch({ session, seq, at, items }: LogRecord & { kind: 'batch' }): void {
    const { state, termInForce } = this
    const sender = this.present(session)
    if (sender?.last.seq !== seq - 1) return // a copy, or from a session that has ended
    sender.last = { seq, firstIndex: state.index + 1, termInForce }
    sender.at = at
    for (const item of items) {
      if (item[0] !== 'entry') {
        if (item[0] === 'snapshot' && item[1] > state.snapshot.position) {
          state.snapshot = { position: item[1], index: item[2] }
        }
        this.#observer.noted(item)
      } else if (passesFence(item[1], termInForce)) {
        const index = ++state.index
        this.#observer.committed(
          { id: `${session}.${index}`, term: state.term, data: item[2] },
          index,
        )
      }
    }
  }
}
