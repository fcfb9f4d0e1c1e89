// Reads the JSON lines of data-transactional-log 0.1.5.
import { isUtf8 } from 'node:buffer'
import { createReadStream } from 'node:fs'
import { damagedLineError, importTooLargeError } from './errors.js'

/** One line: a value, the commit or abort of a transaction, or a restart that ends them all. */
export type OldEntry = { line: number } & (
  | { kind: 'value'; transaction: number; value: unknown }
  | { kind: 'commit'; transaction: number; commitId: number }
  | { kind: 'abort'; transaction: number }
  | { kind: 'restart' }
)

/** As UTF-8. An editor may have saved it as UTF-16, which a byte-order mark shows. */
async function* chunksOf(path: string): AsyncGenerator<Buffer> {
  let decoder: InstanceType<typeof TextDecoder> | null | undefined
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    if (decoder === undefined) {
      const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[chunk.toString('hex', 0, 2)]
      decoder = encoding ? new TextDecoder(encoding) : null
    }
    yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk
  }
}

/** Each line with its "\n", which only the last may lack. A line past `maxBytes` ends it with `null`. */
async function* linesOf(path: string, maxBytes: number): AsyncGenerator<Buffer | null> {
  let parts: Buffer[] = []
  let bytes = 0
  for await (const chunk of chunksOf(path)) {
    if (bytes > maxBytes) return yield null
    let start = 0
    for (let end = chunk.indexOf(0x0a); end !== -1; end = chunk.indexOf(0x0a, start)) {
      yield Buffer.concat([...parts, chunk.subarray(start, end + 1)])
      parts = []
      bytes = 0
      start = end + 1
    }
    parts.push(chunk.subarray(start))
    bytes += chunk.length - start
  }
  yield Buffer.concat(parts)
}

function parse(bytes: Buffer): { entry: unknown } | { problem: string } {
  if (!isUtf8(bytes)) return { problem: 'is not UTF-8' }
  try {
    return { entry: JSON.parse(`${bytes}`.trim()) } // `trim` takes a byte-order mark too
  } catch {
    return { problem: 'is not JSON' }
  }
}

/** What a crash leaves: the start of an entry, or zeros, with no line ending. */
const isCutShort = (text: string): boolean =>
  !text.endsWith('\n') &&
  !text.trim().includes('\r') &&
  /^(\[\d+,"[OCA]".*|\[(\d+(,("[OCA]?)?)?)?|"R?|)$/s.test(text.replace(/\0+$/, '').trim())

export async function* entriesOf(path: string, maxLineBytes: number): AsyncGenerator<OldEntry> {
  let line = 0
  for await (const bytes of linesOf(path, maxLineBytes)) {
    line++
    if (!bytes) throw importTooLargeError(path, line, `the line passes ${maxLineBytes} bytes`)
    if (`${bytes}`.trim() === '') continue
    const parsed = parse(bytes)
    if ('problem' in parsed) {
      if (isCutShort(`${bytes}`)) return
      throw damagedLineError(path, line, parsed.problem)
    }

    const { entry } = parsed
    const [transaction, kind, value] = Array.isArray(entry) ? entry : []
    const shape = Number.isInteger(transaction) && `${kind}${(entry as unknown[]).length}`
    if (entry === 'R') {
      yield { line, kind: 'restart' }
    } else if (shape === 'O3') {
      yield { line, kind: 'value', transaction, value }
    } else if (shape === 'A2') {
      yield { line, kind: 'abort', transaction }
    } else if (shape === 'C3' && Number.isSafeInteger(value) && value > 0) {
      yield { line, kind: 'commit', transaction, commitId: value }
    } else {
      throw damagedLineError(path, line, 'is not an entry of data-transactional-log')
    }
  }
}
