// Reads JSON Lines as editors and Windows tools save it, and gives each value's text as UTF-8.
import { isUtf8 } from 'node:buffer'
import { badLineError, type Line, lines } from './lines.js'

type Encoding = 'UTF-8' | 'UTF-16LE' | 'UTF-16BE' | 'UTF-32'

/** A byte that UTF-8 never has. It stands for broken UTF-16, so that its line is the one named. */
const NOT_TEXT = Buffer.of(0xff)

/** Files that were joined leave a byte-order mark at the start of any line. */
const AROUND_VALUE = /^\ufeff+|(?<!\r)\r+$/g

/** A bad line is thrown after all the lines before it. Blank lines are left out. */
export async function* jsonLines(
  name: string,
  chunks: AsyncIterable<Buffer>,
): AsyncGenerator<Line[]> {
  for await (const batch of lines(name, asUtf8(name, chunks))) {
    const checked: Line[] = []
    for (const { number, bytes } of batch) {
      const whole = bytes.toString()
      const text = whole.replace(AROUND_VALUE, '')
      if (text.trim() === '') continue
      const fault = isUtf8(bytes) ? faultOf(text) : 'is not valid Unicode; save the file as UTF-8'
      if (fault) {
        yield checked
        throw badLineError(name, number, fault)
      }
      checked.push({ number, bytes: text === whole ? bytes : Buffer.from(text) })
    }
    yield checked
  }
}

function faultOf(text: string): string | undefined {
  try {
    JSON.parse(text)
    return undefined
  } catch (error) {
    if (text.includes('\r')) return 'is not JSON: it holds a lone CR; end lines with LF or CRLF'
    if (/^\s*[[{]\s*$/.test(text)) return 'is not JSON by itself; put each value on one line'
    return `is not JSON: ${(error as Error).message}`
  }
}

/** JSON starts with an ASCII character, so zero bytes show UTF-16 that has no byte-order mark. */
function encodingOf(start: Buffer): Encoding {
  const hex = start.toString('hex', 0, 4)
  if (/^(fffe0000|0000feff|..000000|000000..)/.test(hex)) return 'UTF-32'
  if (/^(fffe|(?!00)..00)/.test(hex)) return 'UTF-16LE'
  return /^(feff|00(?!00)..)/.test(hex) ? 'UTF-16BE' : 'UTF-8'
}

async function* asUtf8(name: string, chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let encoding: Encoding | undefined
  let held: Buffer = Buffer.alloc(0)
  const take = (isLast: boolean): Buffer => {
    encoding ??= encodingOf(held)
    if (encoding === 'UTF-32') throw badLineError(name, 1, 'is UTF-32; save the file as UTF-8')
    const bytes = held
    const end = isLast || encoding === 'UTF-8' ? bytes.length : wholeCharacters(bytes, encoding)
    held = bytes.subarray(end)
    return encoding === 'UTF-8' ? bytes : fromUtf16(bytes.subarray(0, end), encoding)
  }
  for await (const chunk of chunks) {
    held = held.length > 0 ? Buffer.concat([held, chunk]) : chunk
    // Four bytes tell the encoding, but a shorter line from a live source must not wait for more.
    if (encoding || held.length >= 4 || /^[^\0]+\n$/.test(held.toString())) yield take(false)
  }
  yield take(true)
}

/** How many bytes of UTF-16 can be converted without cutting a character in two. */
function wholeCharacters(bytes: Buffer, encoding: Encoding): number {
  const even = bytes.length & ~1
  const highByte = bytes[even - (encoding === 'UTF-16LE' ? 1 : 2)] ?? 0
  return highByte >= 0xd8 && highByte <= 0xdb ? even - 2 : even
}

function fromUtf16(bytes: Buffer, encoding: Encoding): Buffer {
  const units = Buffer.from(bytes.subarray(0, bytes.length & ~1))
  if (encoding === 'UTF-16BE') units.swap16()
  const pieces = units.toString('utf16le').split(/\p{Surrogate}/u)
  if (units.length < bytes.length) pieces.push('')
  return Buffer.concat(pieces.flatMap((piece) => [NOT_TEXT, Buffer.from(piece)]).slice(1))
}
