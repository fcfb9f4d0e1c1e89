import type { FileSystem } from './disk.js'

const skip = (_fd: number, callback: (error: null) => void): void => callback(null)

/** The same file system, on which a sync succeeds without being made. */
export function withoutSyncs(files: FileSystem): FileSystem {
  return Object.create(files, { fsync: { value: skip }, fdatasync: { value: skip } })
}
