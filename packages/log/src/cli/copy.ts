// The commands that make a new log from an old one: backup and repair.
import { realpath } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import { isInside, realPathOf } from '../disk/inside.js'
import { codeOf } from '../errors.js'
import { repairLog } from '../repair/repair.js'
import { type Call, usageError } from './arguments.js'
import { interruptible } from './interrupt.js'
import { range, segmentsOf, withReader } from './logs.js'
import type { Output } from './output.js'
import { isReplicated, SNAPSHOTS } from './owners.js'
import { plural } from './plural.js'
import { summariseLog } from './summary.js'

export async function backup(call: Call, output: Output): Promise<void> {
  const { source, target } = await foldersOf(call, output)
  await withReader(source, (log) => log.backup(target)).catch(rethrowAsUsageError)
  const { firstSeq, lastSeq, records, bytes, segments } = await summariseLog(target)
  const facts = { path: target, firstSeq, lastSeq, records, bytes, segments }
  await output.result(facts, [`Copied ${range(facts)} (${plural(bytes, 'byte')}) to ${target}`])
}

export async function repair(call: Call, output: Output): Promise<void> {
  const { source, target } = await foldersOf(call, output)
  const files = await segmentsOf(source)
  const report = await interruptible((signal) =>
    repairLog(source, files, target, (done, total) => {
      signal.throwIfAborted()
      output.progress(done, total)
    }),
  ).catch(rethrowAsUsageError)
  await output.result(report, [
    `Salvaged ${plural(report.salvaged, 'record')} into ${target}`,
    ...report.unreadable.map(
      ({ path, offset, bytes }) =>
        `Unreadable: ${plural(bytes, 'byte')} at offset ${offset} of ${path}`,
    ),
    ...report.lost.map(({ from, to }) =>
      to === null
        ? `Lost: any records from ${from} on; to be safe, the next number is ${report.nextSeq}`
        : `Lost: records ${from} to ${to}`,
    ),
    ...(report.lost.length === 0 ? ['No record was lost'] : []),
  ])
}

async function foldersOf(call: Call, output: Output): Promise<{ source: string; target: string }> {
  await segmentsOf(call.path)
  const source = await realpath(call.path)
  const target = await realPathOf(resolve(call.operands[0] as string))
  if (target === source || (await isInside(target, source)))
    throw usageError('NEW must be outside LOG')
  if (await isReplicated(source)) {
    const [from, to] = [source, target].map((folder) => join(folder, SNAPSHOTS))
    output.note(`${from} is a log of its own: ${call.command} it to ${to} next`)
  }
  return { source, target }
}

function rethrowAsUsageError(error: Error): never {
  throw codeOf(error) === 'LOG_NOT_EMPTY' ? usageError(error.message) : error
}
