import { createReadStream } from 'node:fs'
import { Readable } from '@millrace/readable'

const LF = 0x0a

/**
 * Gives each line of `file` with its line ending. Nothing is decoded, so any file works. A line
 * beyond `maxBytes` comes in parts, so memory stays flat.
 */
export async function* lines(file: string, maxBytes: number): AsyncGenerator<Buffer> {
  const stream = createReadStream(file)
  const input = new Readable(stream, { throwOnError: true })
  try {
    for (let ahead = await input.peek(maxBytes); ahead; ahead = await input.peek(maxBytes)) {
      // Bytes with no LF are a part of a long line, or a last line that has no ending.
      const block = ahead.subarray(0, ahead.lastIndexOf(LF) + 1 || ahead.length)
      await input.read(block.length)
      for (let start = 0, end = 0; start < block.length; start = end) {
        end = block.indexOf(LF, start) + 1 || block.length
        yield block.subarray(start, end)
      }
    }
  } finally {
    stream.destroy()
  }
}
