// A transaction is one record of the log, so it is whole or absent. See docs/log-format.md.
import type { Entry } from '@millrace/log'
import { decodeError, notATransactionError, tooLargeError } from './errors.js'

export const TRANSACTION = 84
export const SKIPPED_ID = 85

/** A transaction, as a read gives it. */
export interface CommittedTransaction<Value> {
  /** The id that its commit resolved to. */
  commitId: number
  /** Its values, in the order of their writes. */
  blocks: Value[]
}

export interface Packing<Value> {
  maxBytes: number
  encode(value: Value): Uint8Array
}

const EMPTY = Buffer.alloc(0)

/** A record in the making: a copy of each value, behind its length, all in one buffer. */
export class Draft<Value> {
  bytes = 0
  readonly #packing: Packing<Value>
  #buffer = EMPTY

  constructor(packing: Packing<Value>) {
    this.#packing = packing
  }

  /** Adds all of the values, or throws and adds none. */
  add(values: Iterable<Value>): this {
    if (typeof values !== 'object' || typeof values?.[Symbol.iterator] !== 'function') {
      throw new TypeError('values must be an array, or another iterable')
    }
    const before = this.bytes
    try {
      for (const value of values) this.#addEncoded(this.#packing.encode(value))
    } catch (error) {
      this.bytes = before
      throw error
    }
    return this
  }

  toRecord(): Buffer {
    return this.#buffer.subarray(0, this.bytes)
  }

  #addEncoded(encoded: Uint8Array): void {
    const { maxBytes } = this.#packing
    const end = this.bytes + 4 + encoded.length
    if (end > maxBytes) throw tooLargeError(maxBytes)
    if (end > this.#buffer.length) {
      const larger = Buffer.allocUnsafe(Math.min(Math.max(end, 2 * this.bytes), maxBytes))
      this.#buffer.copy(larger, 0, 0, this.bytes)
      this.#buffer = larger
    }
    this.#buffer.set(encoded, this.#buffer.writeUInt32BE(encoded.length, this.bytes))
    this.bytes = end
  }
}

export function checkKind(path: string, { seq, type }: Entry<Buffer>): void {
  if (type !== TRANSACTION && type !== SKIPPED_ID) throw notATransactionError(path, seq)
}

export function fromRecord<Value>(
  path: string,
  { seq, value: record }: Entry<Buffer>,
  decode: (bytes: Buffer) => Value,
): CommittedTransaction<Value> {
  const blocks: Value[] = []
  for (let at = 0; at < record.length; ) {
    const start = at + 4
    at = start > record.length ? start : start + record.readUInt32BE(at)
    if (at > record.length) throw notATransactionError(path, seq)
    try {
      blocks.push(decode(record.subarray(start, at)))
    } catch (cause) {
      throw decodeError(path, seq, cause)
    }
  }
  return { commitId: seq, blocks }
}
