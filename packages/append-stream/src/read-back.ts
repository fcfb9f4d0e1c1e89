// Shows where a write has landed. Node.js has no lseek, but Linux has a descriptor's offset in /proc.
import fs from 'node:fs'
import type { Settings } from './options.js'

const text = Buffer.alloc(32)
/** The `/proc` file of the descriptor last asked about. Opening it costs far more than reading it. */
let info: { of: number; fd: number } | undefined

/** The offset of a descriptor, on Linux. The kernel answers from memory, so this waits for no disk. */
export function offsetOf(fd: number): number | undefined {
  if (process.platform !== 'linux') return undefined
  try {
    if (info?.of !== fd) forgetOffset()
    info ??= { of: fd, fd: fs.openSync(`/proc/self/fdinfo/${fd}`, 'r') }
    const line = text.toString('latin1', 0, fs.readSync(info.fd, text, 0, text.length, 0))
    return line.startsWith('pos:') ? Number.parseInt(line.slice(4), 10) : undefined
  } catch {
    return undefined
  }
}

/** Reads a part of the file that `fd` writes to, if it can be read. Call `offsetOf` first. */
export function readBack(
  settings: Settings,
  fd: number,
  start: number,
  length: number,
): Buffer | undefined {
  const bytes = Buffer.allocUnsafe(length)
  const read = withSecondDescriptor(settings, fd, fs.constants.O_RDONLY, (files, reader) =>
    files.readSync(reader, bytes, 0, length, start),
  )
  return read === length ? bytes : undefined
}

/** Gives `use` another descriptor of the file that `fd` appends to. Gives `undefined` if that fails. */
export function withSecondDescriptor<Result>(
  settings: Settings,
  fd: number,
  flags: number,
  use: (files: typeof fs, second: number) => Result,
): Result | undefined {
  const files = { ...fs, ...settings.fs } as typeof fs
  // The name in `/proc` finds the file even if it has been moved.
  const path = info?.of === fd ? `/proc/self/fd/${fd}` : settings.path
  let second: number | undefined
  try {
    second = files.openSync(path, flags | fs.constants.O_NONBLOCK)
    return files.fstatSync(second).ino === files.fstatSync(fd).ino ? use(files, second) : undefined
  } catch {
    return undefined
  } finally {
    if (second !== undefined) files.closeSync(second)
  }
}

/** Closes the descriptor that `offsetOf` holds. */
export function forgetOffset(): void {
  if (info) fs.closeSync(info.fd)
  info = undefined
}
