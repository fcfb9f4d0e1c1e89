// The commands that make a new log from an old one: backup and repair.
import { realpath } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import { type Backup, type BackupObserver, backUp } from '../backup.js'
import { Disk } from '../disk/disk.js'
import { isInside, realPathOf } from '../disk/inside.js'
import { codeOf, ignore } from '../errors.js'
import { openForReading } from '../open.js'
import { checkOptions } from '../options.js'
import { Pending } from '../pending.js'
import { repairLog } from '../repair/repair.js'
import { type Call, usageError } from './arguments.js'
import { interruptible } from './interrupt.js'
import { range, segmentsOf } from './logs.js'
import type { Output } from './output.js'
import { isReplicated, SNAPSHOTS } from './owners.js'
import { plural } from './plural.js'
import { summariseLog } from './summary.js'

export async function backup(call: Call, output: Output): Promise<void> {
  const { source, target } = await foldersOf(call, output)
  const { damagedConsumers = [] } = await withProgress(output, (onProgress) =>
    copyLog(source, target, { onProgress, onWarning: (message) => output.note(message) }),
  )
  const { firstSeq, lastSeq, records, bytes, segments } = await summariseLog(target)
  const verified = damagedConsumers.length === 0
  const facts = { path: target, firstSeq, lastSeq, records, bytes, segments }
  const printed = output.result({ ...facts, verified, damagedConsumers }, [
    `Copied ${range(facts)} (${plural(bytes, 'byte')}) to ${target}`,
    ...damagedConsumers.map((name) => `Not verified: consumer ${JSON.stringify(name)} is damaged`),
  ])
  await finish(printed, call.options.strict && !verified, `${target} was made, but holds damage`)
}

export async function repair(call: Call, output: Output): Promise<void> {
  const { source, target } = await foldersOf(call, output)
  const files = await segmentsOf(source)
  const report = await withProgress(output, (onProgress) =>
    repairLog(source, files, target, onProgress),
  )
  const printed = output.result(report, [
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
    ...report.lostConsumers.map(
      (name) => `Lost: consumer ${JSON.stringify(name)}; make it with reset-consumer --create`,
    ),
  ])
  await finish(printed, call.options.strict && !report.complete, `${target} was made, with a loss`)
}

/** Does what `log.backup` does, with an observer, which that method does not take. */
async function copyLog(source: string, target: string, observer: BackupObserver): Promise<Backup> {
  const settings = checkOptions(source, { readOnly: true, allowDamage: true })
  const parts = await openForReading(settings)
  const disk = new Disk(settings.fs, settings)
  return backUp(settings, disk, parts.head, target, new Pending(), observer).finally(() =>
    parts.close(),
  )
}

/** Shows the progress of `copy`. Ctrl-C makes the next report throw, so that `copy` cleans up. */
function withProgress<T>(
  output: Output,
  copy: (onProgress: BackupObserver['onProgress']) => Promise<T>,
): Promise<T> {
  return interruptible((signal) =>
    copy((done, total) => {
      signal.throwIfAborted()
      output.progress(done, total)
    }),
  ).catch(rethrowAsUsageError)
}

/** Waits for the result to be printed. A reader that has left must not turn a loss into success. */
async function finish(
  printed: Promise<void>,
  fails: boolean | undefined,
  message: string,
): Promise<void> {
  if (!fails) return printed
  await printed.catch(ignore)
  throw Object.assign(new Error(message), { code: 'INCOMPLETE' })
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
