import fs from 'node:fs'
import { mkdir, readdir, realpath } from 'node:fs/promises'
import { basename, dirname, join, resolve, sep } from 'node:path'
import { PREFIX_BYTES, readBlob } from '@millrace/blob-log/frame'
import { Disk } from '../disk/disk.js'
import { listFolder, type SegmentFile } from '../disk/folder.js'
import {
  decodeSeal,
  endsBatch,
  isRecord,
  Kind,
  MARK_BYTES,
  RECORD_OVERHEAD,
  readUint64,
  SALT_BYTES,
  SEQ_AT,
  startsBatch,
  TYPE_AT,
  VALUE_AT,
} from '../format/blobs.js'
import { headerBytes } from '../format/header.js'
import { Log } from '../log.js'
import { readHeader } from '../recovery/scan.js'
import { type Call, usageError } from './arguments.js'
import type { Output } from './output.js'

interface Report {
  salvaged: number
  /** `to` is `null` at the end of the log, where nothing tells how many there were. */
  lost: { from: number; to: number | null }[]
  /** A log has no gaps, so the records from `from` on are numbered from `as`. */
  renumbered: { from: number; as: number }[]
  unreadable: { path: string; offset: number; bytes: number }[]
}

/**
 * A damaged value may hold a copy of a segment. Its records look right, but they lead to a mark
 * that names another offset. This gives the end of that mark, if the frames from `start` do so.
 */
function endOfCopy(bytes: Buffer, start: number): number | undefined {
  let at = start
  let blob = readBlob(bytes, at)
  for (; blob && isRecord(blob); blob = readBlob(bytes, at)) at += PREFIX_BYTES + blob.length
  if (blob?.[0] !== Kind.mark || blob.length !== MARK_BYTES - PREFIX_BYTES) return undefined
  return readUint64(blob, 1 + SALT_BYTES) === at ? undefined : at + MARK_BYTES
}

/** Every intact blob. After damage it tries each byte, for a record whose number fits the gap. */
function* intactBlobs(
  file: SegmentFile,
  bytes: Buffer,
  report: Report,
): Generator<[Buffer, number]> {
  let nextSeq = file.firstSeq
  const header = readHeader(bytes, file.path, file.firstSeq)
  let goodEnd = header ? headerBytes(header.version) : 0
  const noteGap = (end: number): void => {
    if (end > goodEnd) {
      report.unreadable.push({ path: file.path, offset: goodEnd, bytes: end - goodEnd })
    }
  }
  for (let at = goodEnd || headerBytes(1); at + RECORD_OVERHEAD <= bytes.length; at++) {
    // Before the CRC, which would make this quadratic.
    const fields = at + PREFIX_BYTES
    const missed = readUint64(bytes, fields + SEQ_AT) - nextSeq
    const fits = missed >= 0 && missed * RECORD_OVERHEAD <= at - goodEnd
    const blob = fits || at === goodEnd ? readBlob(bytes, at) : undefined
    if (!blob || isRecord(blob) !== fits) continue
    const copyEnd = at > goodEnd ? endOfCopy(bytes, at) : undefined
    if (copyEnd) {
      at = copyEnd - 1
      continue
    }
    noteGap(at)
    if (fits) nextSeq += missed + 1
    yield [blob, at]
    goodEnd = fields + blob.length
    at = goodEnd - 1
  }
  noteGap(bytes.length)
}

/** Copies every whole batch into `target`. A batch with a record missing is lost as a whole. */
async function salvage(files: SegmentFile[], target: Log<Buffer>, output: Output): Promise<Report> {
  const report: Report = { salvaged: 0, lost: [], renumbered: [], unreadable: [] }
  const { firstSeq } = target
  let wanted = firstSeq
  /** The number after the last record that is known to have existed. */
  let known = firstSeq
  for (const [i, file] of files.entries()) {
    known = Math.max(known, file.firstSeq)
    const appends: Promise<unknown>[] = []
    let batch: Buffer[] = []
    for (const [blob, offset] of intactBlobs(file, await fs.promises.readFile(file.path), report)) {
      if (!isRecord(blob)) {
        known = Math.max(known, decodeSeal(blob, offset)?.nextSeq ?? 0)
        continue
      }
      const seq = readUint64(blob, SEQ_AT)
      if (startsBatch(blob)) batch = [blob]
      else if (batch.length > 0 && seq === known) batch.push(blob)
      else batch = []
      known = seq + 1
      const from = known - batch.length
      if (!endsBatch(blob) || batch.length === 0 || from < wanted) continue

      if (from > wanted) {
        report.lost.push({ from: wanted, to: from - 1 })
        report.renumbered.push({ from, as: firstSeq + report.salvaged })
      }
      const values = batch.map((record) => record.subarray(VALUE_AT))
      appends.push(target.appendBatch(values, { type: blob[TYPE_AT] }))
      report.salvaged += batch.length
      wanted = known
      batch = []
      if (appends.length === 10_000) await Promise.all(appends.splice(0))
    }
    await Promise.all(appends)
    output.progress(i + 1, files.length)
  }
  const gap = report.unreadable.at(-1)
  const last = files.at(-1)?.path as string
  const openEnded =
    gap?.path === last && gap.offset + gap.bytes === (await fs.promises.stat(last)).size
  if (openEnded || known > wanted) {
    report.lost.push({ from: wanted, to: openEnded ? null : known - 1 })
  }
  return report
}

/** The real path of something that may not exist yet. */
function realPathOf(path: string): Promise<string> {
  return realpath(path).catch(async () => join(await realPathOf(dirname(path)), basename(path)))
}

export async function repair({ path, operands }: Call, output: Output): Promise<void> {
  const [source, folder] = [await realpath(path), await realPathOf(resolve(operands[0] as string))]
  if (`${folder}${sep}`.startsWith(`${source}${sep}`)) throw usageError('NEW must be outside LOG')
  const { files } = await listFolder(new Disk(fs), source)
  await mkdir(folder, { recursive: true })
  if ((await readdir(folder)).length > 0) throw usageError(`${folder} is not empty`)

  const limits = { maxRecordBytes: 2 ** 30, maxBufferedBytes: Infinity }
  const target = await Log.open(folder, { ...limits, firstSeq: files[0]?.firstSeq })
  const report = await salvage(files, target, output).finally(() => target.close())
  await output.result(
    report,
    `Salvaged ${report.salvaged} records into ${folder}`,
    ...report.unreadable.map(
      (gap) => `Unreadable: ${gap.bytes} bytes at offset ${gap.offset} of ${gap.path}`,
    ),
    ...report.lost.map(
      ({ from, to }) =>
        `Lost: ${to === null ? `any records from ${from} on` : `records ${from} to ${to}`}`,
    ),
    ...report.renumbered.map(
      ({ from, as }) => `Renumbered: records from ${from} on start at ${as}`,
    ),
    ...(report.lost.length === 0 ? ['No record was lost'] : []),
  )
}
