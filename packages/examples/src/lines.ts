const NEWLINE = 0x0a

/**
 * Cuts bytes into lines, each with its line ending, and gives those of each chunk together. Nothing
 * is decoded, so any file works. A line beyond `maxBytes` comes in parts, so memory stays flat.
 */
export async function* lines(
  chunks: AsyncIterable<Buffer>,
  maxBytes: number,
): AsyncGenerator<Buffer[]> {
  let rest: Buffer = Buffer.alloc(0)
  for await (const chunk of chunks) {
    const bytes = Buffer.concat([rest, chunk])
    const found: Buffer[] = []
    let start = 0
    for (;;) {
      const newline = bytes.indexOf(NEWLINE, start)
      const end = Math.min(newline === -1 ? Infinity : newline + 1, start + maxBytes)
      if (end > bytes.length) break
      found.push(bytes.subarray(start, end))
      start = end
    }
    rest = bytes.subarray(start)
    yield found
  }
  if (rest.length > 0) yield [rest]
}
