export const MAX_LINE_BYTES = 16 * 1024 * 1024

export interface Line {
  /** The line's number in its file, from 1. */
  number: number
  bytes: Buffer
}

export const badLineError = (file: string, line: number, what: string): Error =>
  Object.assign(new Error(`line ${line} of ${file} ${what}`), { code: 'BAD_LINE', file, line })

/** The lines of each chunk, without their "\n". Nothing is decoded, and "\r" stays. */
export async function* lines(name: string, chunks: AsyncIterable<Buffer>): AsyncGenerator<Line[]> {
  let parts: Buffer[] = []
  let held = 0
  let number = 1
  for await (const chunk of chunks) {
    const found: Line[] = []
    let start = 0
    for (let end = chunk.indexOf(0x0a); end !== -1; end = chunk.indexOf(0x0a, start)) {
      if (held + end - start > MAX_LINE_BYTES) break
      const part = chunk.subarray(start, end)
      found.push({ number: number++, bytes: held > 0 ? Buffer.concat([...parts, part]) : part })
      parts = []
      held = 0
      start = end + 1
    }
    parts.push(chunk.subarray(start))
    held += chunk.length - start
    yield found
    if (held > MAX_LINE_BYTES) throw badLineError(name, number, 'is longer than 16 MiB')
  }
  if (held > 0) yield [{ number, bytes: Buffer.concat(parts) }]
}
