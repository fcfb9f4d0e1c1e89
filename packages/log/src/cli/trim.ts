import fs from 'node:fs'
import { createInterface } from 'node:readline'
import { listPositions } from '../consumers/positions.js'
import { Disk } from '../disk/disk.js'
import { type Call, count } from './arguments.js'
import { noteRecovery, positionsIn, range, withLog } from './logs.js'
import { type Output, printable } from './output.js'
import { refuseIfReplicated } from './owners.js'
import { plural } from './plural.js'
import { countRecords, type Summary, summariseLog } from './summary.js'

export async function trim({ path, operands, options }: Call, output: Output): Promise<void> {
  let before = count('BEFORE', operands[0]) as number
  if (!options.force) await refuseIfReplicated(path)
  const summary = await summariseLog(path)
  const plan = planFor(summary, before)
  const consumers = positionsIn(await listPositions(new Disk(fs), path), summary.id, output)
  noteOvertaken(consumers, summary.firstSeq, plan.firstSeq, output)

  if (options['dry-run']) {
    const { dropped, segments, bytes } = plan
    const what = `${plural(dropped, 'record')} (${plural(segments, 'segment')}, ${plural(bytes, 'byte')})`
    const line = `Would drop ${what}; the log would hold ${range(plan)}`
    return output.result({ dryRun: true, ...plan }, [line])
  }

  const dropsAll = plan.dropped > 0 && plan.dropped === summary.records
  if (dropsAll && !options.yes && process.stdin.isTTY) {
    const agreed = await confirm(`Drop all ${plural(plan.dropped, 'record')} of ${path}? [y/N] `)
    if (!agreed) throw Object.assign(new Error('nothing was dropped'), { code: 'CANCELLED' })
    before = Math.min(before, summary.lastSeq + 1) // what was appended meanwhile was not agreed to
  }
  const [was, left] = await withLog(path, false, async (log) => {
    const was = log.firstSeq
    await log.trim(before)
    noteRecovery(log, output)
    return [was, { firstSeq: log.firstSeq, lastSeq: log.lastSeq }] as const
  })
  const dropped = countRecords({ firstSeq: was, lastSeq: left.firstSeq - 1 }, summary.gaps)
  const line = `Dropped ${plural(dropped, 'record')}; the log holds ${range(left)}`
  await output.result({ dropped, ...left }, [line])
}

interface Plan {
  dropped: number
  firstSeq: number
  lastSeq: number
  segments: number
  bytes: number
}

function planFor({ segmentList = [], firstSeq, lastSeq }: Summary, before: number): Plan {
  const going = segmentList.filter(
    (segment) => segment.lastSeq < before && segment.firstSeq <= segment.lastSeq,
  )
  return {
    dropped: going.reduce((sum, { records }) => sum + records, 0),
    firstSeq: (going.at(-1)?.lastSeq ?? firstSeq - 1) + 1,
    lastSeq,
    segments: going.length,
    bytes: going.reduce((sum, { bytes }) => sum + bytes, 0),
  }
}

/** Names each consumer that has yet to commit some of the records that go. */
function noteOvertaken(
  consumers: { name: string; position: number }[],
  was: number,
  firstSeq: number,
  output: Output,
): void {
  for (const { name, position } of consumers) {
    const unread = { firstSeq: Math.max(was, position + 1), lastSeq: firstSeq - 1 }
    if (unread.firstSeq > unread.lastSeq) continue
    output.note(`consumer ${JSON.stringify(name)} has not committed ${range(unread)}`)
  }
}

/** Anything but a yes is a no, and so is the end of the input. */
async function confirm(question: string): Promise<boolean> {
  process.stderr.write(printable(question))
  const answers = createInterface({ input: process.stdin, terminal: false })
  const { value = '' } = await answers[Symbol.asyncIterator]().next()
  answers.close()
  return /^y(es)?$/i.test(value.trim())
}
