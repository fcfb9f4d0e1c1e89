import { readdirSync } from 'node:fs'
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

export const IMPORT = `import { Log } from '${import.meta.resolve('@millrace/log')}'`
