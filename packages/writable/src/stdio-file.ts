import { writeSync } from 'node:fs'

/** `process.stdout` or `process.stderr`, redirected to a file. */
export interface StdioFile {
  fd: number
  writableCorked: number
  _writableState: { defaultEncoding: BufferEncoding }
}

/**
 * Node.js writes to such a stream at once, but takes a short write for a whole one. So this does
 * the writing, and returns what is left for the stream to fail on, or `null` if nothing is.
 */
export function writeToStdioFile(stream: StdioFile, chunk: string | Uint8Array): unknown {
  if (stream.writableCorked > 0 || Object.hasOwn(stream, 'write')) return chunk // held, or intercepted
  const { defaultEncoding } = stream._writableState
  let rest = typeof chunk === 'string' ? Buffer.from(chunk, defaultEncoding) : chunk
  try {
    while (rest.length > 0) rest = rest.subarray(writeSync(stream.fd, rest))
    return null
  } catch {
    return rest
  }
}
