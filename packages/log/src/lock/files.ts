import { type BigIntStats, statSync } from 'node:fs'

/** The lock of a writer, or one of its parts. */
export interface Lock {
  /** False once the lock's files or folder have been deleted or replaced. */
  isHeld(): boolean
  release(): void
}

/** Runs a step that the lock is correct without, and gives `undefined` if it fails. */
export function optional<T>(step: () => T): T | undefined {
  try {
    return step()
  } catch {
    return undefined
  }
}

/** Whether `path` still names the file that `known` describes. */
export function isSameFile(path: string, known: BigIntStats): boolean {
  const found = optional(() => statSync(path, { bigint: true }))
  return found?.ino === known.ino && found.dev === known.dev
}
