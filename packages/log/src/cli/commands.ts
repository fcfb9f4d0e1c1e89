import { readdir, stat } from 'node:fs/promises'
import { foreignError } from '../errors.js'
import { Log } from '../log.js'
import { append } from './append.js'
import { type Call, type Command, count, usageError } from './arguments.js'
import { blobsOf, inspectFile, inspectLog, type Summary } from './inspect.js'
import type { Output } from './output.js'
import { repair } from './repair.js'

const isFolder = async (path: string): Promise<boolean> => (await stat(path)).isDirectory()

async function withLog(
  path: string,
  readOnly: boolean,
  use: (log: Log<Buffer>) => Promise<void>,
): Promise<void> {
  // Only `append` makes a log.
  if ((await isFolder(path)) && !readOnly && (await readdir(path)).length === 0) {
    throw foreignError(path, 'is empty, and holds no log')
  }
  const log = await Log.open(path, { readOnly })
  await use(log).finally(() => log.close())
}

async function cat({ path, options }: Call, output: Output): Promise<void> {
  const [from, to] = [count('--from', options.from, 1), count('--to', options.to, 1)]
  const { reverse } = options
  if (await isFolder(path)) {
    return withLog(path, true, async (log) => {
      for await (const batch of log.readBatches({ from, to, reverse })) await output.records(batch)
    })
  }
  if (reverse) throw usageError('a plain blob-log cannot be read in reverse')
  for await (const batch of blobsOf(path)) {
    await output.records(batch.filter(({ seq }) => seq >= (from ?? 1) && seq <= (to ?? Infinity)))
    if ((batch.at(-1)?.seq ?? 0) >= (to ?? Infinity)) break
  }
}

function tail({ path, options }: Call, output: Output): Promise<void> {
  const lines = count('-n', options.lines) ?? 10
  return withLog(path, true, async (log) => {
    const from = Math.max(log.firstSeq, log.lastSeq - lines + 1)
    for await (const batch of log.readBatches({ from, live: options.follow })) {
      await output.records(batch)
    }
  })
}

function get({ path, operands }: Call, output: Output): Promise<void> {
  const seq = count('SEQ', operands[0]) as number
  return withLog(path, true, async (log) => {
    const entry = await log.get(seq)
    if (entry) return output.records([entry])
    const message = `there is no record ${seq}; the log holds ${range(log)}`
    throw Object.assign(new Error(message), { code: 'LOG_NOT_FOUND', seq })
  })
}

function trim({ path, operands }: Call, output: Output): Promise<void> {
  const before = count('BEFORE', operands[0]) as number
  return withLog(path, false, async (log) => {
    const was = log.firstSeq
    if (log.recovery) output.note(`cut a torn tail, kept in ${log.recovery.savedAs}`)
    await log.trim(before)
    const facts = { dropped: log.firstSeq - was, firstSeq: log.firstSeq, lastSeq: log.lastSeq }
    await output.result(facts, `Dropped ${facts.dropped} records; the log holds ${range(log)}`)
  })
}

const range = ({ firstSeq, lastSeq }: Pick<Summary, 'firstSeq' | 'lastSeq'>): string =>
  lastSeq < firstSeq ? 'no records' : `records ${firstSeq} to ${lastSeq}`

async function summarise({ command, path }: Call, output: Output): Promise<void> {
  const verify = command === 'verify'
  const summary = await ((await isFolder(path)) ? inspectLog : inspectFile)(path, output, verify)
  const { records, bytes, segments, tornBytes } = summary
  await output.result(
    verify ? { ok: true, ...summary } : summary,
    ...(verify ? ['OK'] : []),
    `Holds:    ${range(summary)} (${records} in all)`,
    `Size:     ${bytes} bytes`,
    ...(segments === undefined ? [] : [`Segments: ${segments}`]),
    ...(tornBytes
      ? [`Tail:     ${tornBytes} bytes unfinished; the next writer will set them aside`]
      : []),
  )
}

export const COMMANDS: Record<Command, (call: Call, output: Output) => Promise<void>> = {
  append,
  cat,
  tail,
  get,
  stat: summarise,
  verify: summarise,
  trim,
  repair,
}
