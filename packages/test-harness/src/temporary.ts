import { execFileSync } from 'node:child_process'
import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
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

export function tempFifo(t: Test): string {
  const path = tempPath(t, 'fifo')
  execFileSync('mkfifo', [path])
  return path
}
