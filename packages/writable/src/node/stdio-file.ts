import { builtin } from '../platform.js'
import type { Stream } from './stream.js'

const fs = builtin<{ writeSync(fd: number, bytes: Uint8Array): number }>('node:fs')

/** Whether this is `process.stdout` or `process.stderr`, redirected to a file. */
export function isStdioFile(stream: Stream): boolean {
  return !!fs && stream.constructor?.name === 'SyncWriteStream' && typeof stream.fd === 'number'
}

/**
 * Node.js writes to such a stream at once, but takes a short write for a whole one. So this does
 * the writing, and returns what is left for the stream to fail on, or `null` if nothing is.
 */
export function writeToStdioFile(stream: Stream, chunk: string | Uint8Array): unknown {
  const heldOrIntercepted = stream.writableCorked || Object.hasOwn(stream, 'write')
  if (!fs || heldOrIntercepted) return chunk
  const encoding = stream._writableState?.defaultEncoding
  let rest = typeof chunk === 'string' ? Buffer.from(chunk, encoding) : chunk
  try {
    while (rest.length > 0) rest = rest.subarray(fs.writeSync(stream.fd as number, rest))
    return null
  } catch {
    return rest
  }
}
