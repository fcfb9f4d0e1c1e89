import { createReadStream } from 'node:fs'
import { Readable } from '@millrace/readable'

/**
 * Gives each line of `file` with its line ending. Nothing is decoded, so any file works. A line
 * beyond `maxBytes` comes in parts, so memory stays flat.
 */
export async function* lines(file: string, maxBytes: number): AsyncGenerator<Buffer> {
  const stream = createReadStream(file)
  let readable = new Readable(stream)
  try {
    for (;;) {
      let line = await readable.readUntil('\n', { maxBytes })
      if (readable.error?.code === 'READABLE_TOO_LONG') {
        // The long line has gone back to the stream, where a new wrapper finds it.
        readable = new Readable(stream)
        line = await readable.read(maxBytes)
      }
      if (readable.error) throw readable.error
      if (line === null) return
      yield line
    }
  } finally {
    stream.destroy()
  }
}
