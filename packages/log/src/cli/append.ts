import { createReadStream, existsSync, fstatSync } from 'node:fs'
import { stat } from 'node:fs/promises'
import { withLeftovers } from '../disk/staging.js'
import { Log } from '../log.js'
import { type Call, count } from './arguments.js'
import { interruptible, untilAborted } from './interrupt.js'
import { jsonLines } from './json-lines.js'
import { type Line, lines, MAX_LINE_BYTES } from './lines.js'
import { noteRecovery, withReader } from './logs.js'
import type { Output } from './output.js'
import { refuseIfOwned } from './owners.js'
import { plural } from './plural.js'

/** The lines that were last given to the log, and the number that the first of them was to get. */
interface Sent {
  file: string
  lines: Line[]
  firstSeq: number
}

const labelOf = (name: string): string => (name === '-' ? 'stdin' : name)

const hasUtf16Mark = (start: Buffer): boolean => /^(fffe|feff)/.test(start.toString('hex', 0, 2))

export async function append(call: Call, output: Output): Promise<void> {
  const existed = existsSync(call.path)
  await appendLines(call, output).catch((error) => {
    // The new log is not removed, because another process may have opened it by now.
    const isUnused = !existed && !error.appended && error !== output.failure
    throw isUnused && existsSync(call.path) ? withLeftovers(error, [call.path]) : error
  })
}

async function appendLines(call: Call, output: Output): Promise<void> {
  const { path, operands, options } = call
  const type = count('--type', options.type, 0, 255)
  const segmentBytes = count('--segment-bytes', options['segment-bytes'], 1)
  const names = operands.length > 0 ? operands : ['-']
  // The inputs are checked first, so that a misspelt name does not leave the job half done.
  const total = await sizeOf(names)
  if (!options.force) await refuseIfOwned(path)

  const log = await Log.open(path, { segmentBytes, maxRecordBytes: MAX_LINE_BYTES })
  const before = log.lastSeq
  noteRecovery(log, output)
  let sent: Sent[] = []
  let done = 0
  async function* read(name: string, signal: AbortSignal): AsyncGenerator<Buffer> {
    const source = name === '-' ? process.stdin : createReadStream(name)
    const start = done
    for await (const chunk of untilAborted<Buffer>(source, signal)) {
      if (done === start && !options['json-lines'] && hasUtf16Mark(chunk)) {
        const advice = 'convert it to UTF-8, or for JSON give --json-lines'
        output.note(`${labelOf(name)} looks like UTF-16, and is stored byte for byte; ${advice}`)
      }
      yield chunk
      done += chunk.length
      output.progress(done, total)
    }
  }

  try {
    await interruptible(async (signal) => {
      for (const name of names) {
        const file = labelOf(name)
        const split = options['json-lines'] ? jsonLines : lines
        for await (const batch of split(file, read(name, signal))) {
          if (batch.length === 0) continue
          sent = [...sent.slice(-1), { file, lines: batch, firstSeq: log.lastSeq + 1 }]
          await Promise.all(batch.map(({ bytes }) => log.append(bytes, { type })))
        }
      }
      await log.close()
      signal.throwIfAborted()
    })
  } catch (error) {
    await log.close().catch(() => {}) // the first failure is the one to report
    throw await withCount(error as Error, path, before, log.lastSeq, sent)
  }
  const facts = { appended: log.lastSeq - before, firstSeq: before + 1, lastSeq: log.lastSeq }
  const range = facts.appended > 0 ? `, ${facts.firstSeq} to ${facts.lastSeq}` : ''
  await output.result(facts, [`Appended ${plural(facts.appended, 'record')}${range}`])
}

/** The bytes of all inputs, or NaN if one of them is a pipe or a terminal. */
async function sizeOf(names: string[]): Promise<number> {
  let total = 0
  for (const name of names) {
    const stats = name === '-' ? fstatSync(0) : await stat(name)
    if (stats.isDirectory()) {
      throw new Error(`${labelOf(name)} is a folder; give files of lines`)
    }
    total += stats.isFile() ? stats.size : Number.NaN
  }
  return total
}

/** Adds to `error` how much of the input is in the log, which is where an operator resumes. */
async function withCount(
  error: Error,
  path: string,
  before: number,
  acknowledged: number,
  sent: Sent[],
): Promise<Error> {
  const last = sent.at(-1)
  const lastSent = last ? last.firstSeq + last.lines.length - 1 : before
  // A write that fails half way leaves whole records that were never acknowledged, and they stay.
  const stored =
    acknowledged === lastSent
      ? acknowledged
      : await withReader(path, async (log) => log.lastSeq).catch(() => undefined)
  const exact = stored !== undefined && stored >= acknowledged && stored <= lastSent
  const lastSeq = exact ? stored : acknowledged
  const appended = lastSeq - before
  const from = sent.findLast(({ firstSeq }) => firstSeq <= lastSeq)
  const lastLine = from && { file: from.file, line: from.lines[lastSeq - from.firstSeq]?.number }
  error.message += ` (${exact ? '' : 'at least '}${appended} lines were appended before this)`
  if (lastLine && lastLine.line !== appended) {
    error.message += `; the last was line ${lastLine.line} of ${lastLine.file}`
  }
  return Object.assign(error, { appended, exact, lastLine })
}
