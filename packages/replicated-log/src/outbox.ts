import type { CheckedChannel } from './checked-channel.js'
import { Fatal, fencedError, isTooLarge, unknownOutcomeError } from './errors.js'
import { type LedgerView, passesFence, type Session } from './ledger.js'
import type { Lifetime } from './lifetime.js'
import { afterTurn } from './platform/node.js'
import { encodeBatch } from './records.js'
import { ignore, Notifier } from './waiting.js'

interface Context extends Lifetime {
  channel: Pick<CheckedChannel, 'append' | 'link'>
  ledger: LedgerView
  presence: { readonly session: string }
}

/** One item on its way to the log. */
export interface PendingItem {
  json: string
  bytes: number
  /** Only an entry has a term, which is `null` if any term will do. */
  fence?: number | null
  /** The term in which the item was added. */
  term?: number
  /** An entry's result is its index. Any other item's is the term in force, or -1. */
  resolve(outcome: number): void
  reject(error: Error): void
}

interface Batch {
  session: string
  seq: number
  /** How far the member had read when it made the batch. */
  at: number
  items: PendingItem[]
  /** Set once the engine has said that the batch is too large. */
  refusal?: Error
  /** The timer for sending it again. */
  timer?: NodeJS.Timeout
}

const BATCH_BYTES = 256 * 1024
/** Roughly what an item and its promise take, besides its text. */
const ITEM_OVERHEAD_BYTES = 256
/** An engine may lose what it has acknowledged: Redis can. */
const SEND_AGAIN_AFTER = 5000

/**
 * The `at` of the empty batch that cancels `batch`. The ledger keeps the `at` of whichever of the
 * two counted, so they must differ. A lower one at worst delays a trim.
 */
const cancellationAt = (batch: Batch): number => batch.at - 1

/** What became of a batch, given its sender's session as the ledger has it now. */
function fateOf(batch: Batch, sender: Session): 'counted' | 'cancelled' | 'session ended' {
  if (sender.last.seq < batch.seq) return 'session ended'
  return sender.at === cancellationAt(batch) ? 'cancelled' : 'counted'
}

/**
 * Sends items in batches, one at a time, and each again and again until it shows in the log. The
 * ledger counts a session's batch only in its turn, so the order is kept and nothing is doubled.
 */
export class Outbox {
  bytes = 0
  readonly #context: Context
  readonly #emptied = new Notifier()
  #queue = new Set<PendingItem>()
  #inFlight: Batch | undefined
  #scheduled = false
  /** This limit is lowered when the engine refuses a batch for its size. */
  #maxBatchBytes = BATCH_BYTES

  constructor(context: Context) {
    this.#context = context
  }

  get pending(): PendingItem[] {
    return [...(this.#inFlight?.items ?? []), ...this.#queue]
  }

  add(item: PendingItem): void {
    this.#queue.add(item)
    this.bytes += item.bytes + ITEM_OVERHEAD_BYTES
    this.#schedule()
  }

  /** Adds an item whose outcome nobody awaits. */
  post(json: string): void {
    this.add({ json, bytes: json.length, resolve: ignore, reject: ignore })
  }

  /** Withdraws an item, unless it has been sent. */
  withdraw(item: PendingItem): void {
    if (this.#queue.delete(item)) this.#release([item])
  }

  async drained(signal: AbortSignal): Promise<void> {
    while (this.bytes > 0) await this.#emptied.wait(signal)
  }

  /** Call it after each record. */
  check(): void {
    const batch = this.#inFlight
    if (batch) {
      const { ledger } = this.#context
      const present = ledger.present(batch.session)
      if (present && present.last.seq < batch.seq) return
      clearTimeout(batch.timer)
      this.#inFlight = undefined
      this.#conclude(batch, present ?? ledger.departed(batch.session))
    }
    this.#schedule()
  }

  failAll(error: Error): void {
    const items = this.pending
    clearTimeout(this.#inFlight?.timer)
    this.#inFlight = undefined
    this.#queue.clear()
    this.#release(items)
    for (const item of items) item.reject(error)
  }

  #conclude(batch: Batch, sender: Session | undefined): void {
    const { items, refusal } = batch
    if (sender && fateOf(batch, sender) !== 'counted') {
      // No copy of the batch can ever count, so its items may be sent again.
      if (refusal && items.length === 1) {
        this.#release(items)
        items[0]?.reject(refusal)
      } else {
        this.#queue = new Set([...items, ...this.#queue])
      }
      return
    }
    this.#release(items)
    let index = sender?.last.firstIndex ?? 0
    for (const item of items) {
      const { fence } = item
      if (!sender) item.reject(unknownOutcomeError('This member was away for too long'))
      else if (fence === undefined) item.resolve(sender.last.termInForce ?? -1)
      else if (passesFence(fence, sender.last.termInForce)) item.resolve(index++)
      else item.reject(fencedError(fence as number))
    }
  }

  #release(items: PendingItem[]): void {
    for (const { bytes } of items) this.bytes -= bytes + ITEM_OVERHEAD_BYTES
    if (this.bytes === 0) this.#emptied.notify()
  }

  /** Sending waits for the end of this turn of the event loop, so that its items share a batch. */
  #schedule(): void {
    if (this.#scheduled || this.#inFlight || this.#queue.size === 0) return
    this.#scheduled = true
    afterTurn(() => {
      this.#scheduled = false
      this.#launch()
    })
  }

  #launch(): void {
    const { state } = this.#context.ledger
    const sender = this.#context.ledger.present(this.#context.presence.session)
    if (!sender || state.leader === null || this.#queue.size === 0) return
    const items: PendingItem[] = []
    let bytes = 0
    for (const item of this.#queue) {
      bytes += item.bytes
      if (bytes > this.#maxBatchBytes && items.length > 0) break
      items.push(item)
      this.#queue.delete(item)
    }
    const { session, last } = sender
    const batch = { session, seq: last.seq + 1, at: state.position, items }
    const texts = items.map(({ json }) => json)
    this.#inFlight = batch
    this.#send(batch, encodeBatch(session, batch.seq, batch.at, texts))
  }

  async #send(batch: Batch, record: string): Promise<void> {
    const { channel, signal, report } = this.#context
    const retries = channel.link.retries()
    while (this.#inFlight === batch) {
      try {
        await channel.append(record, signal)
        if (this.#inFlight === batch) {
          batch.timer = setTimeout(() => this.#send(batch, record), SEND_AGAIN_AFTER)
        }
        return
      } catch (error) {
        if (isTooLarge(error)) return this.#cancel(batch, error as Error)
        report(error)
        if (signal.aborted) return
        await retries.pause(error, signal)
      }
    }
  }

  /**
   * An earlier try may still reach the log, through a server with a higher limit. So an empty batch
   * is sent under the same number, and the ledger counts whichever comes first.
   */
  async #cancel(batch: Batch, refusal: Error): Promise<void> {
    if (batch.refusal) return this.#context.report(new Fatal(refusal)) // even the empty batch
    batch.refusal = refusal
    if (batch.items.length > 1) {
      this.#maxBatchBytes = batch.items.reduce((sum, { bytes }) => sum + bytes, 0) / 2
    }
    await this.#send(batch, encodeBatch(batch.session, batch.seq, cancellationAt(batch), []))
  }
}
