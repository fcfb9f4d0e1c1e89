import { cpSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { Log } from '@millrace/log'
import { collect, tempPath, unsyncedFs } from '@millrace/test-harness'

/** Opens a log of text that is closed with the test. */
export async function open(t, directory = tempPath(t, 'log'), options = {}) {
  const log = await Log.open(directory, { encoding: 'utf8', fs: unsyncedFs, ...options })
  t.teardown(() => log.close().catch(() => {}))
  return log
}

export const texts = (count, from = 1) =>
  Array.from({ length: count }, (_, i) => `record ${from + i}`)

/** A closed log of `texts(count)`, each appended and acknowledged by itself. */
export async function filled(t, count, options) {
  const directory = tempPath(t, 'log')
  const log = await open(t, directory, options)
  for (const text of texts(count)) await log.append(text)
  await log.close()
  return directory
}

export const values = async (log, options) =>
  (await collect(log.read(options))).map(({ value }) => value)

export const segmentsOf = (directory) =>
  readdirSync(directory)
    .filter((name) => name.endsWith('.bloblog'))
    .sort()
    .map((name) => join(directory, name))

/** Stops `Date.now()` at `now`, which the test may then move. */
export function clock(t, now = Date.now()) {
  const real = Date.now
  const time = { now, restore: () => Object.assign(Date, { now: real }) }
  Date.now = () => time.now
  t.teardown(time.restore)
  return time
}

/** A copy of a folder of `fixtures`. */
export function fixture(t, name) {
  const directory = tempPath(t, 'log')
  cpSync(new URL(`fixtures/${name}`, import.meta.url), directory, { recursive: true })
  return directory
}

export const IMPORT = `import { Log } from '${import.meta.resolve('@millrace/log')}'`
