// Turns what a caller gives the log into what the log works with.
import { types } from 'node:util'
import { tooLargeError } from './errors.js'
import type { Settings } from './options.js'

export function encodeValue(value: unknown, { codec, maxRecordBytes }: Settings): Uint8Array {
  const bytes = codec.encode(value)
  if (bytes.length > maxRecordBytes) throw tooLargeError(bytes.length, maxRecordBytes)
  return bytes
}

export function encodeValues(values: readonly unknown[], settings: Settings): Uint8Array[] {
  const encoded: Uint8Array[] = []
  for (const value of values) {
    const bytes = encodeValue(value, settings)
    // A codec may use the same buffer again for the batch's next value.
    encoded.push(values.length > 1 && bytes !== value ? Buffer.from(bytes) : bytes)
  }
  return encoded
}

export function millisecondsOf(date: unknown): number {
  const time = types.isDate(date) ? date.getTime() : date
  if (typeof time !== 'number')
    throw new TypeError('date must be a Date, or milliseconds since 1970')
  if (Number.isNaN(time)) throw new RangeError('date is not a valid date')
  return time
}
