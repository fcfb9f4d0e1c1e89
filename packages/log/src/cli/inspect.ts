// The commands that describe a log: stat and verify.
import fs from 'node:fs'
import { basename } from 'node:path'
import { listPositions } from '../consumers/positions.js'
import { Disk } from '../disk/disk.js'
import type { SegmentFile } from '../disk/folder.js'
import { corruptError } from '../errors.js'
import { type Damage, findDamage, findDamagedConsumers } from '../repair/verify.js'
import type { Call } from './arguments.js'
import { segmentIn } from './files.js'
import { describeLag, lagOf } from './lag.js'
import { isFolder, positionsIn, range, segmentsOf } from './logs.js'
import type { Output } from './output.js'
import { plural } from './plural.js'
import { retentionWarnings } from './retention-warnings.js'
import {
  type SegmentSummary,
  type Summary,
  summariseBlobLog,
  summariseLog,
  summariseSegment,
} from './summary.js'

export async function stat({ path, options }: Call, output: Output): Promise<void> {
  if (!(await isFolder(path))) {
    const segment = await segmentIn(path)
    const summary = await (segment ? summariseSegment(segment) : summariseBlobLog(path, output))
    return output.result(summary, describe(summary))
  }
  // The positions come first, so that none is beyond the end of a log that is growing.
  const stored = await listPositions(new Disk(fs), path)
  const summary = await summariseLog(path)
  const { id, segmentList = [] } = summary
  const consumers = positionsIn(stored, id, output).map((consumer) => lagOf(consumer, summary))
  const warnings = retentionWarnings(summary, stored)
  const listed = options.segments || process.stdout.isTTY
  for (const { damage } of segmentList) if (damage) output.note(damage)
  await output.result({ ...summary, consumers, warnings }, [
    ...describe(summary, listed ? segmentList.map(describeSegment) : []),
    ...(listed ? [`Identity: ${id}`] : []),
    ...consumers.map(describeLag),
  ])
  if (!output.json) for (const { message } of warnings) output.note(message)
}

export async function verify({ path }: Call, output: Output): Promise<void> {
  let summary: Summary
  if (await isFolder(path)) {
    const files = await segmentsOf(path)
    await checkSegments(files, output, await findDamagedConsumers(new Disk(fs), path))
    summary = await summariseLog(path)
  } else {
    const segment = await segmentIn(path)
    if (segment) await checkSegments([segment], output)
    summary = await (segment ? summariseSegment(segment) : summariseBlobLog(path, output))
  }
  await output.result({ ok: true, ...summary }, ['OK', ...describe(summary)])
}

/** Lists all damage, and throws the error of the oldest. */
async function checkSegments(
  files: SegmentFile[],
  output: Output,
  more: Damage[] = [],
): Promise<void> {
  const damage = [...(await findDamage(new Disk(fs), files, output.progress)), ...more]
  const [first] = damage
  if (!first) return
  // A reader that has left must not turn damage into success.
  if (!output.json) await output.result({}, damage.map(describeDamage)).catch(() => {})
  const error = corruptError(first.path, first.offset, first.seq, first.what)
  if (damage.length > 1) error.message += ` (damage in ${damage.length} places in all)`
  throw Object.assign(error, { damage })
}

function describe(summary: Summary, segmentLines: string[] = []): string[] {
  const { records, bytes, segments, tornBytes, gaps = [] } = summary
  return [
    `Holds:    ${range(summary)} (${records} in all)${describeTimes(summary)}`,
    `Size:     ${plural(bytes, 'byte')}`,
    ...(segments === undefined ? [] : [`Segments: ${segments}`]),
    ...segmentLines,
    ...(tornBytes
      ? [`Tail:     ${plural(tornBytes, 'byte')} unfinished; the next writer will set them aside`]
      : []),
    ...gaps.map(({ from, to }) => `Gap:      records ${from} to ${to} were lost before a repair`),
  ]
}

const describeTimes = ({ firstTime, lastTime }: Summary): string =>
  firstTime && lastTime ? `, ${firstTime.toISOString()} to ${lastTime.toISOString()}` : ''

function describeSegment(segment: SegmentSummary): string {
  const state = segment.damage ? ', DAMAGED' : describeTimes(segment)
  return `  ${basename(segment.path)}: ${range(segment)}, ${plural(segment.bytes, 'byte')}${state}`
}

function describeDamage({ path, offset, seq, what, bytes }: Damage): string {
  const size = bytes === undefined ? '' : ` (${plural(bytes, 'byte')})`
  return `Damage:   ${path}: ${what}${size} at offset ${offset}, sequence number ${seq}`
}
