import type { Pulse, Warn } from './channels/channel.js'
import type { CheckedChannel } from './checked-channel.js'
import { Fatal, fatal, isTooLarge } from './errors.js'
import { LeaseCoverage } from './lease-coverage.js'
import type { LedgerView } from './ledger.js'
import type { Lifetime } from './lifetime.js'
import type { Retries } from './link.js'
import type { Settings } from './options.js'
import { randomUUID, unref } from './platform/node.js'
import { encodeRecord, type LogRecord } from './records.js'
import { ignore, pause, within } from './waiting.js'

interface Context extends Lifetime {
  settings: Pick<Settings, 'id' | 'clusterSize' | 'lease' | 'grace' | 'heartbeatInterval'>
  channel: Pick<CheckedChannel, 'append' | 'beat' | 'confirm' | 'link' | 'shortestLease'>
  ledger: LedgerView
  /** Is called when the lease may have been renewed, or may have ended. */
  onLease(): void
  warn: Warn
}

const PROPOSE_AGAIN_AFTER = 500
const LEAVE_WITHIN = 1000

/** The first and last groups of a UUID, which are random throughout. */
const newInstanceName = (): string => randomUUID().replace(/-.*-/, '')

/**
 * Keeps this member's lease with the engine, arrives, and votes out those whose leases have lapsed.
 * The member ends its lease before the engine does, so a member stops acting before it can be voted
 * out.
 */
export class Presence {
  session: string
  /** The position of the engine's last record, as of the latest heartbeat. */
  head = 0
  readonly lease: number

  readonly #context: Context
  readonly #interval: number
  /** Distinguishes this member's sessions from those of another with the same id. */
  readonly instance = newInstanceName()
  #sessionCount = 0
  #stage: 'new' | 'arrived' | 'leaving' = 'new'
  #until = 0
  #expiry: NodeJS.Timeout | undefined
  /** Each renewal takes effect once the log has been read up to its `head`. */
  #renewals: { head: number; until: number }[] = []
  #lapsed: string[] = []
  /** How many sessions one record may remove. */
  #maxDepartures = Infinity
  #proposal: { key: string; until: number; retries: Retries }
  readonly #coverage: LeaseCoverage
  /** Heartbeats share a check of the log, and its failure is reported once. */
  #reportedCheckFailure: unknown

  constructor(context: Context) {
    const { lease, heartbeatInterval } = context.settings
    const shortest = context.channel.shortestLease
    this.#context = context
    this.lease = Math.max(lease, shortest)
    this.#interval = Math.min(Math.max(heartbeatInterval, shortest / 4), this.lease / 3)
    this.#coverage = new LeaseCoverage(this.lease, context.warn)
    this.#proposal = { key: '', until: 0, retries: context.channel.link.retries() }
    this.session = this.#nextSession()
  }

  /** Whether it is among the members, and cannot have been voted out. */
  get isCurrent(): boolean {
    const { ledger, signal } = this.#context
    return (
      performance.now() < this.#until &&
      !signal.aborted &&
      ledger.present(this.session) !== undefined
    )
  }

  async run(): Promise<void> {
    const { channel, signal, report } = this.#context
    while (!signal.aborted && this.#stage !== 'leaving') {
      const start = performance.now()
      try {
        await this.#beat()
        await pause(Math.max(1, Math.round(start + this.#interval - performance.now())), signal)
      } catch (error) {
        report(error)
        this.#coverage.failed()
        await pause(channel.link.pauseAfterBeat(error, this.#stage === 'arrived'), signal)
      }
    }
  }

  /** Call it after each record. */
  check(): void {
    const { ledger, settings } = this.#context
    if (this.#stage === 'leaving') return
    const holder = ledger.state.present.find(({ id }) => id === settings.id)
    if (holder?.session.startsWith(this.instance)) {
      this.#stage = 'arrived'
    } else if (holder && this.#stage === 'arrived') {
      throw fatal(
        'REPLICATED_LOG_DUPLICATE_ID',
        `Another member has taken the id ${JSON.stringify(settings.id)}; give each its own`,
        { id: settings.id },
      )
    }
    if (holder?.session !== this.session && ledger.departed(this.session)) this.#startOver()

    while (this.#renewals[0] && this.#renewals[0].head <= ledger.state.position) {
      this.#context.onLease() // after a stall, the old lease may have ended before its timer could say so
      this.#until = this.#renewals[0].until
      this.#renewals.shift()
      clearTimeout(this.#expiry)
      // A timer may be up to a millisecond early.
      const remaining = Math.max(0, this.#until - performance.now()) + 2
      this.#expiry = unref(setTimeout(this.#context.onLease, remaining))
      this.#context.onLease()
    }
    if (performance.now() < this.#until) this.#act()
  }

  /** Appends this member's departure. If that fails, the others find out when the lease lapses. */
  async leave(): Promise<void> {
    const { channel, ledger } = this.#context
    const known = ledger.present(this.session) !== undefined || this.#proposal.key !== ''
    this.#stage = 'leaving'
    clearTimeout(this.#expiry)
    this.#until = 0
    const record = encodeRecord({ kind: 'depart', sessions: [this.session] })
    if (known) {
      const limit = Math.ceil(LEAVE_WITHIN + 2 * channel.link.roundTrip)
      await within(limit, undefined, (signal) => channel.append(record, signal)).catch(ignore)
    }
  }

  async #beat(): Promise<void> {
    const { channel, ledger, settings, signal, report } = this.#context
    const { session, lease } = this
    const { present } = ledger.state
    const others = present.map((each) => each.session).filter((other) => other !== session)
    const grace = Math.ceil(Math.max(settings.grace, 2 * this.#interval))
    const { sent, ...pulse } = await channel.beat({ session, others, lease, grace }, signal)
    this.head = pulse.head
    this.#coverage.answered(sent, performance.now())
    // Heartbeats go on during a check, which may take longer than the engine keeps a lease.
    channel
      .confirm()
      .then(
        (confirmed) => confirmed && !signal.aborted && this.#renew(session, sent + lease, pulse),
      )
      .catch((error) => {
        if (error !== this.#reportedCheckFailure) report(error)
        this.#reportedCheckFailure = error
      })
  }

  #renew(session: string, until: number, { head, lapsed }: Pulse): void {
    this.#lapsed = lapsed
    if (session !== this.session) return
    if (lapsed.includes(session)) {
      this.#startOver()
    } else {
      this.#renewals = [
        ...this.#renewals.filter((each) => each.until > until - this.lease),
        { head, until },
      ].sort((a, b) => a.until - b.until)
    }
    this.check()
  }

  #act(): void {
    const { ledger, settings } = this.#context
    const { session } = this
    const { departures, position: at } = ledger.state
    const sessions = this.#lapsed
      .filter((other) => ledger.present(other))
      .slice(0, this.#maxDepartures)
    if (sessions.length > 0) {
      this.#propose(`${sessions}`, { kind: 'depart', sessions })
    } else if (!ledger.present(session)) {
      const { id, clusterSize } = settings
      this.#propose(`${session} ${departures}`, {
        kind: 'arrive',
        session,
        id,
        clusterSize,
        departures,
        at,
      })
    }
  }

  /** Sends `record`, unless one with the same `key` is likely to be on its way. */
  #propose(key: string, record: LogRecord): void {
    const { channel, signal, report } = this.#context
    const same = key === this.#proposal.key
    if (same && performance.now() < this.#proposal.until) return
    const proposal = {
      key,
      until: Infinity,
      retries: same ? this.#proposal.retries : channel.link.retries(),
    }
    this.#proposal = proposal
    channel.append(encodeRecord(record), signal).then(
      () => {
        proposal.until = performance.now() + PROPOSE_AGAIN_AFTER
      },
      (error) => {
        proposal.until = performance.now() + proposal.retries.next(error)
        if (!isTooLarge(error)) report(error)
        else if (record.kind === 'depart' && record.sessions.length > 1) this.#maxDepartures = 1
        else report(new Fatal(error)) // no smaller record would do
      },
    )
  }

  #startOver(): void {
    this.session = this.#nextSession()
    this.#until = 0
    this.#renewals = []
  }

  #nextSession(): string {
    return `${this.instance}.${++this.#sessionCount}`
  }
}
