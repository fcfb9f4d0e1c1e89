import type { Context } from './context.js'
import { fencedError, unknownOutcomeError } from './errors.js'
import { passesFence, type Session } from './ledger.js'
import { afterTurn } from './platform/node.js'
import type { Presence } from './presence.js'
import { encodeBatch } from './records.js'
import { ignore, Notifier, patience, pause, RETRY_PAUSE, within } from './waiting.js'

/** One item on its way to the log. */
export interface Letter {
  json: string
  bytes: number
  /** Only an entry has one, which is `null` if any term will do. */
  fence?: number | null
  /** The term in which it was handed in. */
  term?: number
  /** An entry gets its index; another item the term in force, or -1. */
  landed(outcome: number): void
  failed(error: Error): void
}

interface Flight {
  session: string
  seq: number
  letters: Letter[]
  /** For the next try. */
  timer?: NodeJS.Timeout
}

const BATCH_BYTES = 256 * 1024
/** Roughly what a letter and its promise take, besides its text. */
const LETTER_BYTES = 256
/** An engine may lose what it has acknowledged: Redis can. */
const SEND_AGAIN_AFTER = 5000

/**
 * Sends items in batches, one at a time, and each again and again until it shows in the log. The
 * ledger counts a session's batch only in its turn, so the order is kept and nothing is doubled.
 */
export class Outbox {
  bytes = 0
  readonly #context: Context
  readonly #presence: Presence
  readonly #emptied = new Notifier()
  #queue = new Set<Letter>()
  #flight: Flight | undefined
  #scheduled = false

  constructor(context: Context, presence: Presence) {
    this.#context = context
    this.#presence = presence
  }

  get letters(): Letter[] {
    return [...(this.#flight?.letters ?? []), ...this.#queue]
  }

  add(letter: Letter): void {
    this.#queue.add(letter)
    this.bytes += letter.bytes + LETTER_BYTES
    this.#schedule()
  }

  /** For an item whose fate nobody awaits. */
  post(json: string): void {
    this.add({ json, bytes: json.length, landed: ignore, failed: ignore })
  }

  /** It has no effect on one that has been sent. */
  withdraw(letter: Letter): void {
    if (this.#queue.delete(letter)) this.#release([letter])
  }

  async drained(signal: AbortSignal): Promise<void> {
    while (this.bytes > 0) await this.#emptied.wait(signal)
  }

  /** Call it after each record. */
  check(): void {
    const flight = this.#flight
    if (flight) {
      const { ledger } = this.#context
      const present = ledger.present(flight.session)
      if (present && present.last.seq < flight.seq) return
      clearTimeout(flight.timer)
      this.#flight = undefined
      this.#conclude(flight, present ?? ledger.departed(flight.session))
    }
    this.#schedule()
  }

  failAll(error: Error): void {
    const { letters } = this
    clearTimeout(this.#flight?.timer)
    this.#flight = undefined
    this.#queue.clear()
    this.#release(letters)
    for (const letter of letters) letter.failed(error)
  }

  #conclude({ seq, letters }: Flight, sender: Session | undefined): void {
    if (sender && sender.last.seq < seq) {
      // Its session ended first, so no copy of it can ever count.
      this.#queue = new Set([...letters, ...this.#queue])
      return
    }
    this.#release(letters)
    let index = sender?.last.firstIndex ?? 0
    for (const letter of letters) {
      const { fence } = letter
      if (!sender) letter.failed(unknownOutcomeError('This member was away for too long'))
      else if (fence === undefined) letter.landed(sender.last.termInForce ?? -1)
      else if (passesFence(fence, sender.last.termInForce)) letter.landed(index++)
      else letter.failed(fencedError(fence as number))
    }
  }

  #release(letters: Letter[]): void {
    for (const { bytes } of letters) this.bytes -= bytes + LETTER_BYTES
    if (this.bytes === 0) this.#emptied.notify()
  }

  /** At the end of this turn of the event loop, so that all that it brings share a batch. */
  #schedule(): void {
    if (this.#scheduled || this.#flight || this.#queue.size === 0) return
    this.#scheduled = true
    afterTurn(() => {
      this.#scheduled = false
      this.#launch()
    })
  }

  #launch(): void {
    const { state } = this.#context.ledger
    const sender = this.#context.ledger.present(this.#presence.session)
    if (!sender || state.leader === null || this.#queue.size === 0) return
    const letters: Letter[] = []
    let bytes = 0
    for (const letter of this.#queue) {
      bytes += letter.bytes
      if (bytes > BATCH_BYTES && letters.length > 0) break
      letters.push(letter)
      this.#queue.delete(letter)
    }
    const flight = { session: sender.session, seq: sender.last.seq + 1, letters }
    this.#flight = flight
    this.#send(
      flight,
      encodeBatch(
        flight.session,
        flight.seq,
        state.position,
        letters.map(({ json }) => json),
      ),
    )
  }

  async #send(flight: Flight, record: string): Promise<void> {
    const { channel, signal, report } = this.#context
    for (let failures = 0; this.#flight === flight; failures++) {
      try {
        await within(patience(failures), signal, (attempt) => channel.append(record, attempt))
        if (this.#flight === flight) {
          flight.timer = setTimeout(() => this.#send(flight, record), SEND_AGAIN_AFTER)
        }
        return
      } catch (error) {
        report(error)
        if (signal.aborted) return
        await pause(RETRY_PAUSE * Math.min(failures + 1, 4), signal)
      }
    }
  }
}
