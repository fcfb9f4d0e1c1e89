// `npm start [-- FILE]`
import { mkdtemp, rm, stat } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { transfer, verify } from './round-trip.js'

const [name, ...extra] = process.argv.slice(2)
// npm runs scripts in the project's root, and leaves the caller's folder in INIT_CWD.
const file = name
  ? resolve(process.env.INIT_CWD ?? '.', name)
  : fileURLToPath(new URL('../../../README.md', import.meta.url))
const folder = await mkdtemp(join(tmpdir(), 'millrace-'))
const log = join(folder, 'lines.bloblog')

try {
  if (extra.length > 0) throw new Error('Give one file: npm start -- FILE')
  if (!(await stat(file)).isFile()) throw new Error(`${file} is not a regular file`)
  await transfer(file, log)
  const { blobs, bytes } = await verify(file, log)
  console.log(`File:     ${file}`)
  console.log(`Log:      ${log} (${(await stat(log)).size} bytes)`)
  console.log(`Verified: ${blobs} blobs, ${bytes} bytes, identical to the file`)
} catch (error) {
  console.error(`Failed: ${(error as Error).message}`)
  await rm(folder, { recursive: true, force: true })
  process.exitCode = 1
}
