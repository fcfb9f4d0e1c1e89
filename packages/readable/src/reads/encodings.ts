import { type Bytes, decodeUnits, decodeUtf8 } from '../platform/bytes.js'

/** How lines are ended and decoded. The length of `lf` is that of a code unit. */
export interface Encoding {
  lf: Uint8Array
  cr: Uint8Array
  decode(bytes: Bytes): string
}

const BYTE_ENDINGS = { lf: Uint8Array.of(0x0a), cr: Uint8Array.of(0x0d) }

export const UTF8: Encoding = { ...BYTE_ENDINGS, decode: decodeUtf8 }
const UTF16LE: Encoding = {
  lf: Uint8Array.of(0x0a, 0),
  cr: Uint8Array.of(0x0d, 0),
  decode: decoderFor('utf-16le'),
}
const UTF16BE: Encoding = {
  lf: Uint8Array.of(0, 0x0a),
  cr: Uint8Array.of(0, 0x0d),
  decode: decoderFor('utf-16be'),
}
/** The strings of a stream that gives text, as the buffer keeps them. */
export const TEXT: Encoding = { ...UTF16LE, decode: (bytes) => decodeUnits(bytes, 'utf16le') }

const MARKS: [mark: Uint8Array, encoding: Encoding][] = [
  [Uint8Array.of(0xff, 0xfe), UTF16LE],
  [Uint8Array.of(0xfe, 0xff), UTF16BE],
  [Uint8Array.of(0xef, 0xbb, 0xbf), UTF8],
]

/** The byte-order marks that can start input which is otherwise taken to be in `encoding`. */
export function marksFor(encoding: Encoding): typeof MARKS {
  if (encoding === TEXT) return [[Uint8Array.of(0xff, 0xfe), TEXT]]
  return MARKS.slice(0, encoding.lf.length === 2 ? 2 : 3)
}

const encodings = new Map<string, Encoding>()

export function encodingNamed(name: string): Encoding {
  if (!encodings.has(name)) encodings.set(name, makeEncoding(name))
  return encodings.get(name) as Encoding
}

function makeEncoding(name: string): Encoding {
  if (typeof name !== 'string') throw new TypeError('encoding must be a string')
  // These are the names that Node.js spells or defines differently from `TextDecoder`.
  if (/^(latin1|binary)$/i.test(name))
    return { ...BYTE_ENDINGS, decode: (bytes) => decodeUnits(bytes, 'latin1') }
  const { encoding } = new TextDecoder(name.replace(/^(utf|ucs)(?=16|2)/i, '$1-'))
  const known = { 'utf-8': UTF8, 'utf-16le': UTF16LE, 'utf-16be': UTF16BE }[encoding]
  return known ?? { ...BYTE_ENDINGS, decode: decoderFor(encoding) }
}

function decoderFor(label: string): Encoding['decode'] {
  let decoder: InstanceType<typeof TextDecoder> | undefined
  return (bytes) => {
    decoder ??= new TextDecoder(label, { ignoreBOM: true })
    // Without `stream`, some versions of Node.js decode windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode()
  }
}
