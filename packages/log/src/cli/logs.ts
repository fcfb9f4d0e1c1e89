// How the commands find and open a log. Only `append` makes one.

import fs from 'node:fs'
import { stat } from 'node:fs/promises'
import { basename, resolve } from 'node:path'
import { belongsTo } from '../consumers/position-file.js'
import type { StoredConsumer } from '../consumers/positions.js'
import { Disk } from '../disk/disk.js'
import { listFolder, type SegmentFile } from '../disk/folder.js'
import { UNFINISHED_NAME } from '../disk/staging.js'
import { codeOf } from '../errors.js'
import { Log } from '../log.js'
import type { Output } from './output.js'
import { plural } from './plural.js'

export interface Range {
  firstSeq: number
  lastSeq: number
}

export const range = ({ firstSeq, lastSeq }: Range): string =>
  lastSeq < firstSeq ? 'no records' : `records ${firstSeq} to ${lastSeq}`

const noLogError = (path: string, why: string, code = 'LOG_FOREIGN'): Error =>
  Object.assign(new Error(`no log here: ${path} ${why}`), { code, path })

export async function isFolder(path: string): Promise<boolean> {
  const stats = await stat(path).catch((error) => {
    throw codeOf(error) === 'ENOENT' ? noLogError(path, 'does not exist', 'ENOENT') : error
  })
  return stats.isDirectory()
}

/** The segments of the log in `path`, oldest first. It throws if there is none. */
export async function segmentsOf(path: string): Promise<SegmentFile[]> {
  if (!(await isFolder(path))) throw noLogError(path, "is a file; give the log's folder")
  const { files } = await listFolder(new Disk(fs), resolve(path))
  const last = files.at(-1)
  if (!last) throw noLogError(path, 'is empty, and holds no log')
  if (basename(last.path) === UNFINISHED_NAME) {
    throw noLogError(path, 'holds an interrupted backup, repair or import; run that again')
  }
  return files
}

/** Opens a log that exists. Damage in an old segment stops only what needs that segment. */
export async function withLog<T>(
  path: string,
  readOnly: boolean,
  use: (log: Log<Buffer>) => Promise<T>,
): Promise<T> {
  await segmentsOf(path)
  const log = await Log.open(path, { readOnly, allowDamage: true })
  return use(log).finally(() => log.close())
}

export const withReader = <T>(path: string, use: (log: Log<Buffer>) => Promise<T>): Promise<T> =>
  withLog(path, true, use)

export function noteRecovery({ recovery }: Pick<Log, 'recovery'>, output: Output): void {
  if (!recovery) return
  const kept = recovery.savedAs ? `kept in ${recovery.savedAs}` : 'with no room to keep a copy'
  output.note(`cut a torn tail of ${plural(recovery.bytes, 'byte')}, ${kept}`)
}

/** The positions of this log's consumers, by name. One that cannot be used gets a note instead. */
export function positionsIn(
  stored: StoredConsumer[],
  id: string | undefined,
  output: Output,
): { name: string; position: number }[] {
  const positions = stored.flatMap(({ name = '', slot, damage }) => {
    if (slot && belongsTo(slot, id)) return [{ name, position: slot.position }]
    output.note(damage?.message ?? `consumer ${JSON.stringify(name)} belongs to another log`)
    return []
  })
  return positions.sort((a, b) => (a.name < b.name ? -1 : 1))
}
