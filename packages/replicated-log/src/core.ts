import { type ChannelOptions, openChannel } from './channels/index.js'
import { CheckedChannel } from './checked-channel.js'
import { closedError, codeOf, Fatal, fatal, messageOf } from './errors.js'
import { type Entry, Ledger, type LedgerState } from './ledger.js'
import type { Settings } from './options.js'
import { Outbox } from './outbox.js'
import { afterTurn, allowManyListeners, type EventEmitter, nextTick } from './platform/node.js'
import { Presence } from './presence.js'
import { Reader } from './reader.js'
import type { Item } from './records.js'
import { Rpc } from './rpc.js'
import { Snapshots } from './snapshots.js'
import { ignore, within } from './waiting.js'
import { Warnings } from './warnings.js'

const DRAIN_WITHIN = 2000

/**
 * Joins the parts of a member, turns the ledger's changes into events, and shuts the parts down.
 */
export class Core {
  readonly settings: Settings
  readonly ledger: Ledger
  readonly presence: Presence
  readonly outbox: Outbox
  readonly rpc: Rpc
  readonly warnings: Warnings
  /** The entries since the last snapshot. */
  entries: Entry[] = []
  /** Set once the member takes no more calls. */
  refusal: Error | undefined

  readonly #emitter: EventEmitter
  readonly #channel: CheckedChannel
  readonly #controller = new AbortController()
  readonly #snapshots: Snapshots
  #closing: Promise<void> | undefined
  #wasLeader = false
  #wasPresent = false

  constructor(settings: Settings, channelOptions: ChannelOptions, emitter: EventEmitter) {
    const { signal } = this.#controller
    allowManyListeners(signal)
    const lifetime = { signal, report: (error: unknown) => this.#report(error) }
    const warnings = new Warnings(emitter)
    const warn = (warning: Error): void => warnings.addNotice(warning)
    const channel = new CheckedChannel(
      openChannel(channelOptions, warn),
      settings.heartbeatInterval,
      settings,
    )
    const ledger = new Ledger({
      arrived: (id) => this.#emit('arrive', id),
      departed: (id) => this.#emit('depart', id),
      elected: (id, term) => this.#emit('leaderElected', id, term),
      committed: (entry, index) => this.#committed(entry, index),
      noted: (item) => this.#noted(item),
    })
    const onLease = (): void => this.#updateStanding()
    const presence = new Presence({ ...lifetime, settings, channel, ledger, onLease, warn })
    const outbox = new Outbox({ ...lifetime, channel, ledger, presence })
    const snapshots = new Snapshots({ ...lifetime, settings, channel, ledger, presence, outbox })
    const reader = new Reader({
      ...lifetime,
      channel,
      ledger,
      head: () => presence.head,
      applied: (record, stored) => {
        snapshots.count(record, stored)
        this.#ledgerChanged()
      },
      betweenRecords: () => snapshots.check(),
      restoreSnapshot: settings.restore && ((...snapshot) => this.#restoreSnapshot(...snapshot)),
    })

    this.settings = settings
    this.ledger = ledger
    this.presence = presence
    this.outbox = outbox
    this.rpc = new Rpc({ settings, ledger, presence, outbox, signal, self: emitter })
    this.warnings = warnings
    this.#emitter = emitter
    this.#channel = channel
    this.#snapshots = snapshots
    // The member starts in a later turn, so that the caller can add its listeners first.
    afterTurn(() => Promise.all([reader.run(), presence.run()]))
  }

  get isLeader(): boolean {
    return this.presence.isCurrent && this.ledger.state.leader === this.presence.session
  }

  /** Whether the log names this member as leader. `isLeader` also needs its lease to hold. */
  get isElected(): boolean {
    return (
      this.ledger.present(this.ledger.state.leader)?.session.startsWith(this.presence.instance) ??
      false
    )
  }

  #report(error: unknown): void {
    if (this.#controller.signal.aborted) return
    if (!(error instanceof Fatal)) {
      this.warnings.addFailure(error as Error)
      return
    }
    const wasClosing = this.#closing !== undefined
    this.refusal = closedError(error.cause)
    this.#stop(this.refusal)
    this.close()
      .catch(ignore)
      .then(() => wasClosing || this.#emit('error', error.cause))
  }

  close(): Promise<void> {
    this.refusal ??= closedError()
    this.#closing ??= this.#shutDown(this.refusal)
    return this.#closing
  }

  async #shutDown(reason: Error): Promise<void> {
    await within(DRAIN_WITHIN, this.#controller.signal, (signal) =>
      this.outbox.drained(signal),
    ).catch(ignore)
    this.#stop(reason)
    // A member writes nothing more to a log that is not the one that it read.
    if (codeOf(reason.cause) !== 'REPLICATED_LOG_REWOUND') await this.presence.leave()
    await this.#channel.close()
  }

  #stop(reason: Error): void {
    this.#controller.abort(reason)
    this.outbox.failAll(reason)
    this.rpc.failAll(reason)
    this.#updateStanding()
  }

  #committed(entry: Entry, index: number): void {
    this.entries.push(entry)
    if (this.ledger.state.leader === this.presence.session) this.#emit('appended', entry, index)
    this.#emit('committed', entry, index)
  }

  #noted(item: Item): void {
    if (item[0] !== 'snapshot') {
      this.rpc.noted(item)
      return
    }
    const { index, snapshot } = this.ledger.state
    this.entries.splice(0, this.entries.length - (index - snapshot.index))
    this.#snapshots.announced()
  }

  #ledgerChanged(): void {
    this.outbox.check()
    this.presence.check()
    this.#updateStanding()
  }

  /** Call it when the log or the lease has changed. */
  #updateStanding(): void {
    const { isCurrent } = this.presence
    if (isCurrent !== this.#wasPresent) {
      this.#wasPresent = isCurrent
      this.#emit('present', isCurrent)
    }
    const { isLeader } = this
    if (isLeader !== this.#wasLeader) {
      this.#wasLeader = isLeader
      this.#emit('leading', isLeader)
    }
    this.rpc.check()
  }

  async #restoreSnapshot(state: LedgerState, value: unknown, bytes: number): Promise<void> {
    this.#snapshots.restored(bytes)
    this.entries = []
    // The ledger's events come first, so that `restore` overwrites what their listeners change.
    this.ledger.restore(state)
    try {
      await this.settings.restore?.(value)
    } catch (cause) {
      throw fatal('REPLICATED_LOG_RESTORE', `restore failed: ${messageOf(cause)}`, { cause })
    }
    this.#ledgerChanged()
    this.rpc.failSent('This member skipped ahead to a snapshot')
  }

  /** A listener's exception is still uncaught, but does not leave a record half applied. */
  #emit(event: string, ...args: unknown[]): void {
    try {
      this.#emitter.emit(event, ...args)
    } catch (error) {
      nextTick(() => {
        throw error
      })
    }
  }
}
