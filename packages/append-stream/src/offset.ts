import { closeSync, openSync, readSync } from 'node:fs'

const text = Buffer.alloc(32)
/** The `/proc` file of the descriptor last asked about. Opening it costs far more than reading it. */
let info: { of: number; fd: number } | undefined

/** The offset of a descriptor, on Linux. The kernel answers from memory, so this waits for no disk. */
export function offsetOf(fd: number): number | undefined {
  if (process.platform !== 'linux') return undefined
  try {
    if (info?.of !== fd) forgetDescriptor()
    info ??= { of: fd, fd: openSync(`/proc/self/fdinfo/${fd}`, 'r') }
    const line = text.toString('latin1', 0, readSync(info.fd, text, 0, text.length, 0))
    return line.startsWith('pos:') ? Number.parseInt(line.slice(4), 10) : undefined
  } catch {
    return undefined
  }
}

export function forgetDescriptor(): void {
  if (info) closeSync(info.fd)
  info = undefined
}
