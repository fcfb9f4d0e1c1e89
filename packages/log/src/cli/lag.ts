// How far a consumer is behind the end of its log.
import { countRecords, type Summary } from './summary.js'

export interface Lag {
  name: string
  position: number
  /** How many records in the log it has yet to commit. */
  lag: number
  /** Whether records that it had not committed have been trimmed. */
  overtaken: boolean
}

export function lagOf(
  { name, position }: Pick<Lag, 'name' | 'position'>,
  { firstSeq, lastSeq, gaps }: Summary,
): Lag {
  const lag = countRecords({ firstSeq: Math.max(firstSeq, position + 1), lastSeq }, gaps)
  return { name, position, lag, overtaken: position + 1 < firstSeq }
}

export function describeLag({ name, position, lag, overtaken }: Lag): string {
  const warning = overtaken ? ', overtaken by a trim' : ''
  return `Consumer: ${JSON.stringify(name)} at ${position}, lag ${lag}${warning}`
}
