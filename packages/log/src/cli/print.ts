// The commands that print records: cat, tail and get.
import { codeOf } from '../errors.js'
import type { Gap } from '../format/blobs.js'
import type { Log } from '../log.js'
import { type Call, count, moment, usageError } from './arguments.js'
import { blobsOf, segmentIn, walkSegment } from './files.js'
import { isFolder, range, withReader } from './logs.js'
import type { Output, Printed } from './output.js'
import { dateOrNull, RecordTimes } from './times.js'
import { valuesOf } from './transactions.js'

/** The options that `cat` and `tail` share. */
interface Selection {
  from: number | undefined
  since: Date | undefined
  until: Date | undefined
  type: number | undefined
  raw: boolean
}

const selectionOf = (options: Call['options']): Selection => ({
  from: count('--from', options.from, 1),
  since: moment('--since', options.since),
  until: moment('--until', options.until),
  type: count('--type', options.type, 0, 255),
  raw: options.raw ?? false,
})

function select(records: Printed[], { type, raw }: Pick<Selection, 'type' | 'raw'>): Printed[] {
  const wanted = type === undefined ? records : records.filter((record) => record.type === type)
  if (raw) return wanted
  return wanted.map((record) => {
    const values = valuesOf(record)
    return values ? { ...record, values } : record
  })
}

/** Gives the function that prints records of the log, with their times if `--times` is given. */
function printer({ path, options }: Call, output: Output): (records: Printed[]) => Promise<void> {
  const times = options.times && new RecordTimes(path)
  return async (records) => output.records(times ? await times.addTo(records) : records)
}

const gapNoter =
  (output: Output) =>
  ({ from, to }: Gap): void =>
    output.note(`gap: records ${from} to ${to} were lost before a repair`, { gap: { from, to } })

/** The later of a number and the first record at or after a time, of which either may be missing. */
async function lowestSeq(
  log: Log<Buffer>,
  seq: number | undefined,
  since: Date | undefined,
): Promise<number | undefined> {
  return since ? Math.max(seq ?? 0, await log.seqAt(since)) : seq
}

/** The earlier of a number and the last record before a time, of which either may be missing. */
async function highestSeq(
  log: Log<Buffer>,
  seq: number | undefined,
  until: Date | undefined,
): Promise<number | undefined> {
  return until ? Math.min(seq ?? Infinity, (await log.seqAt(until)) - 1) : seq
}

export async function cat(call: Call, output: Output): Promise<void> {
  const { path, options } = call
  const selection = selectionOf(options)
  const { since, until } = selection
  const { reverse } = options
  const last = count('--to', options.to, 1)
  if (!(await isFolder(path))) return catFile(call, selection, last ?? Infinity, output)
  const print = printer(call, output)
  return withReader(path, async (log) => {
    const lowest = await lowestSeq(log, reverse ? last : selection.from, since)
    const highest = await highestSeq(log, reverse ? selection.from : last, until)
    if ((since || until) && (lowest ?? log.firstSeq) > (highest ?? Infinity)) return
    const [from, to] = reverse ? [highest, lowest] : [lowest, highest]
    for await (const batch of log.readBatches({ from, to, reverse, onGap: gapNoter(output) })) {
      await print(select(batch, selection))
    }
  })
}

async function catFile(
  call: Call,
  selection: Selection,
  to: number,
  output: Output,
): Promise<void> {
  const { path, options } = call
  const { from = 1, since, until, type } = selection
  if (options.reverse) throw usageError('a single file cannot be read in reverse')
  const inRange = ({ seq }: Printed): boolean => seq >= from && seq <= to
  const segment = await segmentIn(path)
  if (segment) {
    await walkSegment(segment, {
      onGap: gapNoter(output),
      onBatch: ({ firstSeq, type, time, values }) => {
        if (since && time < since.getTime()) return undefined
        if (until && time >= until.getTime()) return undefined
        const shown = options.times && { time: dateOrNull(time) }
        const records = values.map((value, i) => ({ seq: firstSeq + i, type, value, ...shown }))
        return output.records(select(records.filter(inRange), selection))
      },
    })
    return
  }
  if (since || until || options.times || type !== undefined) {
    throw usageError('a plain blob-log has no times and no types')
  }
  for await (const batch of blobsOf(path)) {
    await output.records(batch.filter(inRange))
    if ((batch.at(-1)?.seq ?? 0) >= to) break
  }
}

export function tail(call: Call, output: Output): Promise<void> {
  const { path, options } = call
  const selection = selectionOf(options)
  const lines = count('-n', options.lines)
  const live = options.follow
  if (live && selection.until) throw usageError('give --follow or --until, not both')
  const print = printer(call, output)
  return withReader(path, async (log) => {
    const lowest = await lowestSeq(log, selection.from, selection.since)
    const to = await highestSeq(log, undefined, selection.until)
    if (to !== undefined && to < (lowest ?? log.firstSeq)) return
    const { from, damage } =
      lowest !== undefined && lines === undefined
        ? { from: lowest, damage: undefined }
        : await startOfLast(log, lines ?? 10, lowest, to ?? log.lastSeq, selection)
    if (damage && live) output.note(damage.message)
    for await (const batch of log.readBatches({ from, to, live, onGap: gapNoter(output) })) {
      await print(select(batch, selection))
    }
    if (damage) throw damage
  })
}

/** Counts back over the records that would be shown. It stops short at damage, and gives that. */
async function startOfLast(
  log: Log<Buffer>,
  lines: number,
  lowest: number | undefined,
  newest: number,
  selection: Selection,
): Promise<{ from: number; damage?: Error }> {
  let from = Math.max(newest + 1, lowest ?? 0)
  if (lines === 0 || from > newest + 1) return { from }
  const to = Math.max(lowest ?? 0, log.firstSeq)
  let found = 0
  try {
    for await (const batch of log.readBatches({ from: newest, to, reverse: true })) {
      for (const { seq, values } of select(batch, selection)) {
        from = seq
        if (values?.length !== 0 && ++found === lines) return { from }
      }
    }
  } catch (error) {
    if (codeOf(error) === 'LOG_TRIMMED') return { from: Math.max(from, log.firstSeq) }
    if (codeOf(error) !== 'LOG_CORRUPT') throw error
    return { from, damage: error as Error }
  }
  return { from: to }
}

export function get(call: Call, output: Output): Promise<void> {
  const { path, operands } = call
  const seq = count('SEQ', operands[0]) as number
  return withReader(path, async (log) => {
    const entry = await log.get(seq)
    // A pipe gets the record's bytes unescaped, and then a line break.
    const raw = !output.json && !process.stdout.isTTY
    if (entry) return printer(call, output)(select([entry], { type: undefined, raw }))
    const inGap = seq >= log.firstSeq && seq <= log.lastSeq
    const why = inGap ? 'it was lost before a repair' : `the log holds ${range(log)}`
    const error = new Error(`there is no record ${seq}; ${why}`)
    throw Object.assign(error, { code: 'LOG_NOT_FOUND', seq })
  })
}
