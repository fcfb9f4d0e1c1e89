// Gathers what `stat` and `verify` report about a log, a segment or a plain blob-log.
import fs from 'node:fs'
import { stat } from 'node:fs/promises'
import { resolve } from 'node:path'
import { PREFIX_BYTES } from '@millrace/blob-log/frame'
import { Disk } from '../disk/disk.js'
import type { SegmentFile } from '../disk/folder.js'
import { codeOf } from '../errors.js'
import type { Gap } from '../format/blobs.js'
import type { SegmentIndex } from '../format/segment-index.js'
import { Catalog } from '../reading/catalog.js'
import { Follower } from '../reading/follower.js'
import { Scan } from '../recovery/scan.js'
import { isMediaError } from '../repair/tolerant-file.js'
import { blobsOf } from './files.js'
import { type Range, segmentsOf } from './logs.js'
import type { Output } from './output.js'

interface Contents extends Range {
  /** The numbers in gaps are not counted. */
  records: number
  bytes: number
  /** Times are missing where there is no record, and for records of version 1. */
  firstTime?: Date | undefined
  lastTime?: Date | undefined
  gaps?: Gap[]
}

export interface SegmentSummary extends Contents {
  path: string
  /** Why it cannot be read. Its records are then counted from the names of the files. */
  damage?: string
}

export interface Summary extends Contents {
  id?: string | undefined
  segments?: number
  /** What follows the last whole batch: a write in progress, or one that the next writer will cut. */
  tornBytes?: number
  segmentList?: SegmentSummary[]
}

/** How many records there are from `firstSeq` to `lastSeq`. */
export function countRecords({ firstSeq, lastSeq }: Range, gaps: Gap[] = []): number {
  const within = ({ from, to }: Gap): number =>
    Math.max(0, Math.min(to, lastSeq) - Math.max(from, firstSeq) + 1)
  return gaps.reduce((left, gap) => left - within(gap), Math.max(0, lastSeq - firstSeq + 1))
}

function contentsOf(range: Range, bytes: number, index?: SegmentIndex): Contents {
  const dateOf = (time = 0): Date | undefined => (time > 0 ? new Date(time) : undefined)
  const gaps = index?.gaps() ?? []
  const records = countRecords(range, gaps)
  const [firstTime, lastTime] = records > 0 ? [index?.firstTime, index?.lastTime] : []
  return {
    ...range,
    records,
    bytes,
    firstTime: dateOf(firstTime),
    lastTime: dateOf(lastTime),
    gaps,
  }
}

/** It reads the last segment, and only the index and the seal of each other one. */
export async function summariseLog(path: string): Promise<Summary> {
  await segmentsOf(path)
  const disk = new Disk(fs)
  const catalog = new Catalog(disk, true)
  const follower = new Follower(resolve(path), disk, catalog)
  await follower.catchUp()
  const { lastSeq, tail } = follower
  const { segments } = catalog
  const list: SegmentSummary[] = []
  for (const [i, segment] of segments.entries()) {
    const { path, firstSeq, size } = segment
    const range = { firstSeq, lastSeq: (segments[i + 1]?.firstSeq ?? lastSeq + 1) - 1 }
    try {
      if (segment.damage) throw segment.damage
      list.push({ path, ...contentsOf(range, size, await catalog.indexOf(segment)) })
    } catch (error) {
      if (codeOf(error) === 'ENOENT') continue // a writer has trimmed it meanwhile
      if (!segment.damage && codeOf(error) !== 'LOG_CORRUPT' && !isMediaError(error)) throw error
      list.push({ path, ...contentsOf(range, size), damage: (error as Error).message })
    }
  }
  const tornBytes = tail ? tail.size - tail.end : 0
  return {
    firstSeq: list[0]?.firstSeq ?? lastSeq + 1,
    lastSeq,
    records: list.reduce((sum, { records }) => sum + records, 0),
    bytes: list.reduce((sum, { bytes }) => sum + bytes, tornBytes),
    segments: list.length,
    tornBytes,
    id: follower.id,
    firstTime: list.find(({ firstTime }) => firstTime)?.firstTime,
    lastTime: list.findLast(({ lastTime }) => lastTime)?.lastTime,
    gaps: list.flatMap(({ gaps = [] }) => gaps),
    segmentList: list,
  }
}

export async function summariseSegment({ path, firstSeq }: SegmentFile): Promise<Summary> {
  const scan = new Scan(path, firstSeq)
  await new Catalog(new Disk(fs)).scan(scan, (window) => scan.checkTail(window))
  const { index, size, end, header } = scan
  const id = header?.version === 1 ? undefined : header?.id
  const range = { firstSeq, lastSeq: index.nextSeq - 1 }
  return { ...contentsOf(range, size, index), tornBytes: size - end, id }
}

export async function summariseBlobLog(path: string, output: Output): Promise<Summary> {
  const { size } = await stat(path)
  let [lastSeq, records, done] = [0, 0, 0]
  for await (const batch of blobsOf(path)) {
    for (const { value } of batch) done += PREFIX_BYTES + value.length
    records += batch.length
    lastSeq = batch.at(-1)?.seq ?? lastSeq
    output.progress(done, size)
  }
  return { firstSeq: lastSeq - records + 1, lastSeq, records, bytes: size }
}
