// The records of a transactional log, as docs/log-format.md specifies them.

export const TRANSACTION = 84
const SKIPPED_ID = 85

/** The values in a record of a transactional log. Any other record gives `undefined`. */
export function valuesOf(record: { type?: number; value: Buffer }): Buffer[] | undefined {
  const { type, value } = record
  if (type === SKIPPED_ID && value.length === 0) return []
  if (type !== TRANSACTION) return undefined
  const values: Buffer[] = []
  for (let at = 0; at < value.length; ) {
    const start = at + 4
    if (start > value.length) return undefined
    at = start + value.readUInt32BE(at)
    if (at > value.length) return undefined
    values.push(value.subarray(start, at))
  }
  return values
}
