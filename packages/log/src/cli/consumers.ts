// The commands that list, reset and remove consumers. They take no lock, so a writer may be running.
import fs from 'node:fs'
import { basename } from 'node:path'
import { belongsTo, fileNameFor } from '../consumers/position-file.js'
import { listPositions, removePosition, type StoredConsumer } from '../consumers/positions.js'
import { Disk } from '../disk/disk.js'
import { codeOf } from '../errors.js'
import type { Log } from '../log.js'
import { type Call, count, moment, usageError } from './arguments.js'
import { describeLag, lagOf } from './lag.js'
import { range, withReader } from './logs.js'
import type { Output } from './output.js'
import { plural } from './plural.js'
import { countRecords, summariseLog } from './summary.js'

export async function listConsumers({ path }: Call, output: Output): Promise<void> {
  // The positions come first, so that none is beyond the end of a log that is growing.
  const statuses = await withReader(path, (log) => log.consumers())
  const summary = await summariseLog(path)
  if (statuses.length === 0 && !output.json) output.note(`${path} has no consumers`)
  for (const { name, position, error } of statuses) {
    if (error) {
      const [code, { message }] = [codeOf(error), error]
      const line = `Consumer: ${JSON.stringify(name)} cannot be used (${code}): ${message}`
      await output.result({ name, position, error: { code, message } }, [line])
    } else {
      const lag = lagOf({ name, position }, summary)
      await output.result(lag, [describeLag(lag)])
    }
  }
}

export async function resetConsumer(call: Call, output: Output): Promise<void> {
  const { path, operands, options } = call
  const name = operands[0] as string
  const findPosition = positionFinder(options)
  const { previous, position } = await withReader(path, async (log) => {
    const stored = findByName(await listPositions(new Disk(fs), path), name)
    // A consumer that a misspelt name made would hold back retention for good.
    if (!stored && !options.create) throw noConsumerError(path, name, '; --create makes it')
    const position = await findPosition(log)
    if (position < log.firstSeq - 1 || position > log.lastSeq) {
      const choices = `give --from ${log.firstSeq} to ${log.lastSeq + 1}`
      const message = `cannot go on from record ${position + 1}: the log holds ${range(log)}; ${choices}`
      throw Object.assign(new Error(message), { code: 'LOG_NOT_FOUND', seq: position + 1 })
    }
    await log.resetConsumer(name, position)
    return { previous: positionIn(log, stored), position }
  })
  const summary = await summariseLog(path)
  const { lag } = lagOf({ name, position }, summary)
  const firstUnread = Math.max(summary.firstSeq, (previous ?? position) + 1)
  const skipped = countRecords({ firstSeq: firstUnread, lastSeq: position }, summary.gaps)
  const was = previous === null ? '' : ` (it was at ${previous})`
  await output.result({ name, previous, position, lag, skipped }, [
    `Reset ${JSON.stringify(name)} to position ${position}${was}; it goes on from record ${position + 1}, lag ${lag}`,
    ...(skipped > 0 ? [`It skips ${plural(skipped, 'record')} that it had not committed`] : []),
  ])
}

export async function removeConsumer({ path, operands }: Call, output: Output): Promise<void> {
  const name = operands[0] as string
  const position = await withReader(path, async (log) => {
    const all = await listPositions(new Disk(fs), path)
    // A consumer whose name is damaged is listed by its file, and can be removed by that.
    const stored = findByName(all, name) ?? findDamagedByFile(all, name)
    if (!stored) throw noConsumerError(path, name)
    if (stored.name === name) await log.removeConsumer(name)
    else await removePosition(new Disk(fs), stored.path)
    return positionIn(log, stored)
  })
  const lag = position === null ? null : lagOf({ name, position }, await summariseLog(path)).lag
  const unread = lag ? `, which had yet to commit ${plural(lag, 'record')}` : ''
  await output.result({ name, position, lag }, [`Removed ${JSON.stringify(name)}${unread}`])
}

/** Checks the options at once, and gives the function that turns them into a position. */
function positionFinder(options: Call['options']): (log: Log<Buffer>) => Promise<number> {
  const position = count('--position', options.position)
  const from = count('--from', options.from, 1)
  const since = moment('--since', options.since)
  if ([position, from, since].filter((given) => given !== undefined).length !== 1) {
    throw usageError('reset-consumer takes one of --from, --position and --since')
  }
  return async (log) => position ?? (from ?? (await log.seqAt(since as Date))) - 1
}

function findByName(stored: StoredConsumer[], name: string): StoredConsumer | undefined {
  return stored.find(({ path }) => basename(path) === fileNameFor(name))
}

function findDamagedByFile(stored: StoredConsumer[], file: string): StoredConsumer | undefined {
  return stored.find(({ path, damage }) => damage && basename(path) === basename(file))
}

/** It is `null` if the consumer is missing, is damaged or belongs to another log. */
function positionIn({ id }: Log<Buffer>, stored: StoredConsumer | undefined): number | null {
  return stored?.slot && belongsTo(stored.slot, id) ? stored.slot.position : null
}

function noConsumerError(path: string, consumer: string, advice = ''): Error {
  const message = `${path} has no consumer ${JSON.stringify(consumer)}${advice}`
  return Object.assign(new Error(message), { code: 'LOG_NOT_FOUND', path, consumer })
}
