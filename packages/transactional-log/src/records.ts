// A transaction is one record of the log, so it is whole or absent. See docs/log-format.md.
import type { Entry } from '@millrace/log'
import { decodeError, notATransactionError, tooLargeError } from './errors.js'

export const TRANSACTION = 84
export const SKIPPED_ID = 85

export interface CommittedTransaction<Value> {
  commitId: number
  blocks: Value[]
}

export interface Packing<Value> {
  maxBytes: number
  encode(value: Value): Uint8Array
}

/** A record in the making: a copy of each value, behind its length. */
export class Draft<Value> {
  readonly #packing: Packing<Value>
  readonly #blocks: Buffer[] = []
  #bytes = 0

  constructor(packing: Packing<Value>) {
    this.#packing = packing
  }

  /** Adds all of the values, or throws and adds none. */
  add(values: Iterable<Value>): this {
    if (typeof values !== 'object' || typeof values?.[Symbol.iterator] !== 'function') {
      throw new TypeError('values must be an array, or another iterable')
    }
    const { encode, maxBytes } = this.#packing
    const added: Buffer[] = []
    let bytes = this.#bytes
    for (const value of values) {
      const encoded = encode(value)
      bytes += 4 + encoded.length
      if (bytes > maxBytes) throw tooLargeError(maxBytes)
      const block = Buffer.allocUnsafe(4 + encoded.length)
      block.set(encoded, block.writeUInt32BE(encoded.length))
      added.push(block)
    }
    for (const block of added) this.#blocks.push(block)
    this.#bytes = bytes
    return this
  }

  toRecord(): Buffer {
    return this.#blocks.length === 1 ? (this.#blocks[0] as Buffer) : Buffer.concat(this.#blocks)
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
