// An export is lines of JSON: a header, the nodes and a checksum. See docs/replication.md.
import { createHash } from 'node:crypto'
import type { Store } from '../store/store.js'
import { viewOf, walk } from '../store/tree.js'
import { transferError } from './errors.js'
import { StoreBuilder } from './store-builder.js'

const FORMAT = 'millrace-keys-export'
const VERSION = 1
const CHUNK_BYTES = 256 * 1024

const escapeUnit = (unit: string): string =>
  `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`

/** Lines are ASCII, so that a shell or an editor that assumes a code page cannot change a value. */
const lineOf = (value: object): string =>
  `${JSON.stringify(value).replace(/[\u007f-\uffff]/g, escapeUnit)}\n`

function encode(store: Store): { chunks: Buffer[]; sha256: string } {
  const chunks: Buffer[] = []
  let text = lineOf({ format: FORMAT, version: VERSION, index: store.index })
  for (const node of walk(store.root)) {
    if (node !== store.root) text += lineOf(viewOf(node, () => 0))
    if (text.length < CHUNK_BYTES) continue
    chunks.push(Buffer.from(text))
    text = ''
  }
  chunks.push(Buffer.from(text))
  const hash = createHash('sha256')
  for (const chunk of chunks) hash.update(chunk)
  return { chunks, sha256: hash.digest('hex') }
}

export function encodeExport(store: Store): Buffer {
  const { chunks, sha256 } = encode(store)
  return Buffer.concat([...chunks, Buffer.from(lineOf({ sha256 }))])
}

/** Windows PowerShell's `>` writes UTF-16 with a byte-order mark. */
function toUtf8(bytes: Buffer): Buffer {
  const mark = bytes.toString('hex', 0, 2)
  if (mark !== 'fffe' && mark !== 'feff') return bytes
  const units = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)))
  return Buffer.from((mark === 'feff' ? units.swap16() : units).toString('utf16le'))
}

/** Leaves out blank lines, and the white space and byte-order mark around the others. */
function* linesOf(bytes: Buffer): Generator<{ number: number; text: string }, undefined> {
  for (let start = 0, number = 1; start < bytes.length; number++) {
    const end = bytes.indexOf('\n', start) + 1 || bytes.length
    const text = bytes.toString('utf8', start, end).trim()
    if (text !== '') yield { number, text }
    start = end
  }
}

function parseObject(text: string): Record<string, unknown> | undefined {
  try {
    return Object(JSON.parse(text))
  } catch {
    return undefined
  }
}

/** `name` says in errors where the bytes came from. */
export function decodeExport(bytes: Buffer, name: string): Store {
  const refusal = (why: string): Error => transferError('KEYS_BAD_EXPORT', `${name} ${why}`)
  const cutShort = (): Error => refusal('is cut short: it does not end with its checksum')
  const lines = linesOf(toUtf8(bytes))
  const first = lines.next().value
  if (!first) throw refusal('is empty')
  const header = parseObject(first.text)
  if (header?.format !== FORMAT) {
    const isCut = !header && `{"format":"${FORMAT}"`.startsWith(first.text.slice(0, 32))
    if (isCut && !first.text.includes('}')) throw cutShort()
    throw refusal(
      'is not an export of millrace-keys, or its first line is damaged; give an export as it was written, or the URL of a v2 server',
    )
  }
  if (header.version !== VERSION) {
    throw refusal(
      `is an export of version ${JSON.stringify(header.version)}; this release reads ${VERSION}`,
    )
  }

  const atLine = <T>(number: number, work: () => T): T => {
    try {
      return work()
    } catch (error) {
      throw refusal(`is damaged at line ${number}: ${(error as Error).message}`)
    }
  }
  const builder = atLine(first.number, () => new StoreBuilder(header.index))
  const hash = createHash('sha256').update(`${first.text}\n`)
  for (const { number, text } of lines) {
    const fields = parseObject(text)
    if (!fields) {
      const isCut = !/^{"sha256":.*}/.test(text)
      throw isCut && lines.next().done
        ? cutShort()
        : refusal(`is damaged at line ${number}: it is not JSON`)
    }
    if ('sha256' in fields) {
      // A tool such as jq may have spelled the same content another way, so that is tried too.
      if (fields.sha256 !== hash.digest('hex') && fields.sha256 !== encode(builder.store).sha256) {
        throw refusal('is damaged, or was edited: its checksum is wrong')
      }
      if (!lines.next().done) throw refusal(`is damaged: more follows its end at line ${number}`)
      return builder.store
    }
    hash.update(`${text}\n`)
    atLine(number, () => builder.add(fields))
  }
  throw cutShort()
}
