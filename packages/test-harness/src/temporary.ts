// Temporary folders, paths and FIFOs, and the seed of the property tests.
import { execFileSync } from 'node:child_process'
import {
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** The part of a tap test that fixtures use. */
export interface Test {
  teardown(action: () => unknown): void
}

/** The seed of every property test, so that a failure can be repeated. */
export const SEED = Number(process.env.SEED ?? 20261220)

export function tempFolder(t: Test): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'millrace-test-')))
  t.teardown(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

/** A path at which there is nothing yet. */
export function tempPath(t: Test, name = 'file'): string {
  return join(tempFolder(t), name)
}

/** The name and bytes of each file in `folder`, to show that nothing has changed. */
export function contentsOf(folder: string): Record<string, Buffer> {
  return Object.fromEntries(
    readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ name }) => [name, readFileSync(join(folder, name))]),
  )
}

export function flipBit(path: string, offset: number, bit = 0): void {
  const bytes = readFileSync(path)
  bytes[offset] = (bytes[offset] as number) ^ (1 << bit)
  writeFileSync(path, bytes)
}

export function tempFifo(t: Test): string {
  const path = tempPath(t, 'fifo')
  execFileSync('mkfifo', [path])
  return path
}
