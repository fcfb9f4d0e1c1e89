import { type EventEmitter, setMaxListeners } from 'node:events'
import type { Channel } from './channels/channel.js'
import type { Context } from './context.js'
import { closedError, Fatal, fatal, messageOf } from './errors.js'
import { type Entry, Ledger, type LedgerState } from './ledger.js'
import type { Settings } from './options.js'
import { Outbox } from './outbox.js'
import { afterTurn, nextTick } from './platform/node.js'
import { Presence } from './presence.js'
import { Reader } from './reader.js'
import type { Item } from './records.js'
import { Rpc } from './rpc.js'
import { Snapshots } from './snapshots.js'
import { ignore, within } from './waiting.js'
import { Warnings } from './warnings.js'

const DRAIN_WITHIN = 2000

/** Joins the parts of a member, turns what the ledger sees into events, and ends it all. */
export class Core implements Context {
  readonly settings: Settings
  readonly channel: Channel
  readonly signal: AbortSignal
  readonly ledger: Ledger
  readonly presence: Presence
  readonly outbox: Outbox
  readonly rpc: Rpc
  readonly warnings: Warnings
  /** Those since the last snapshot. */
  entries: Entry[] = []
  /** Set once the member takes no more calls. */
  refusal: Error | undefined

  readonly #emitter: EventEmitter
  readonly #controller = new AbortController()
  readonly #snapshots: Snapshots
  #closing: Promise<void> | undefined
  #wasLeader = false

  constructor(settings: Settings, channel: Channel, emitter: EventEmitter) {
    this.settings = settings
    this.channel = channel
    this.signal = this.#controller.signal
    setMaxListeners(0, this.signal)
    this.#emitter = emitter
    this.ledger = new Ledger({
      arrived: (id) => this.#emit('arrive', id),
      departed: (id) => this.#emit('depart', id),
      elected: (id, term) => this.#emit('leaderElected', id, term),
      committed: (entry, index) => this.#committed(entry, index),
      noted: (item) => this.#noted(item),
    })
    this.warnings = new Warnings(emitter)
    this.presence = new Presence(this, () => this.#reconsider())
    this.outbox = new Outbox(this, this.presence)
    this.rpc = new Rpc(this, this.presence, this.outbox, emitter)
    this.#snapshots = new Snapshots(this, this.presence, this.outbox)
    const listener = {
      applied: () => this.#applied(),
      leap: (state: LedgerState, value: unknown) => this.#leap(state, value),
    }
    const reader = new Reader(this, this.presence, this.#snapshots, listener)
    // Later, so that the caller can add its listeners first.
    afterTurn(() => Promise.all([reader.run(), this.presence.run()]))
  }

  get isLeader(): boolean {
    return this.presence.isCurrent && this.ledger.state.leader === this.presence.session
  }

  /** By the log. It is `isLeader` only while its lease holds too. */
  get leads(): boolean {
    return (
      this.ledger.present(this.ledger.state.leader)?.session.startsWith(this.presence.instance) ??
      false
    )
  }

  readonly report = (error: unknown): void => {
    if (this.signal.aborted) return
    if (!(error instanceof Fatal)) {
      this.warnings.add(error as Error)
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
    await within(DRAIN_WITHIN, this.signal, (signal) => this.outbox.drained(signal)).catch(ignore)
    this.#stop(reason)
    await this.presence.leave()
    await this.channel.close()
  }

  #stop(reason: Error): void {
    this.#controller.abort(reason)
    this.outbox.failAll(reason)
    this.rpc.failAll(reason)
    this.#reconsider()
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

  #applied(): void {
    this.outbox.check()
    this.presence.check()
    this.#reconsider()
  }

  /** For when the log or the lease has changed. */
  #reconsider(): void {
    const { isLeader } = this
    if (isLeader !== this.#wasLeader) {
      this.#wasLeader = isLeader
      this.#emit('leading', isLeader)
    }
    this.rpc.check()
  }

  async #leap(state: LedgerState, value: unknown): Promise<void> {
    this.entries = []
    // Its events come first: the snapshot has their effects already, and so must overwrite them.
    this.ledger.restore(state)
    try {
      await this.settings.restore?.(value)
    } catch (cause) {
      throw fatal('REPLICATED_LOG_RESTORE', `restore failed: ${messageOf(cause)}`, { cause })
    }
    this.#applied()
    this.rpc.failSent('This member skipped ahead to a snapshot')
  }

  /** A listener's exception is uncaught, as ever, but does not leave a record half applied. */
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
