// Bytes and text. In a browser, plain `Uint8Array` stands in for `Buffer`.
import { builtin } from './runtime.js'

/** `Buffer` in a program that has the types of Node.js, and `Uint8Array` in any other. */
export type Bytes = typeof globalThis extends {
  Buffer: { isBuffer(value: unknown): value is infer NodeBytes }
}
  ? NodeBytes
  : Uint8Array

/** What can be counted and searched. */
export type Data = Bytes | string

type ViewClass = new (memory: ArrayBufferLike, offset: number, length: number) => Bytes

const NodeBuffer = globalThis.Buffer as BufferConstructor | undefined

/** The class that `subarray` makes. Calling it directly skips checks that cost as much again. */
const species = NodeBuffer ? Reflect.get(NodeBuffer, Symbol.species) : Uint8Array
const View: ViewClass | undefined = species === NodeBuffer ? undefined : species

/** The most bytes that one buffer can hold. */
export const MAX_LENGTH: number =
  builtin<typeof import('node:buffer')>('node:buffer')?.constants.MAX_LENGTH ?? 2 ** 31 - 1

/** Unlike `instanceof`, this also knows bytes that were made in another realm, such as a sandbox. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array'
}

export function isData(chunk: unknown): chunk is string | Uint8Array {
  return typeof chunk === 'string' || isBytes(chunk)
}

export function view(memory: ArrayBufferLike, offset: number, length: number): Bytes {
  return View ? new View(memory, offset, length) : Buffer.from(memory, offset, length)
}

/**
 * A promise looks for a `then` on its value, which on a Buffer costs as much as the rest of a read.
 * Once the length has been read, the compiler knows the class, and leaves that search out.
 */
export function promiseOfBytes(bytes: Uint8Array): Promise<Uint8Array> {
  void bytes.length
  return Promise.resolve(bytes)
}

export function allocate(length: number): Bytes {
  return NodeBuffer?.allocUnsafe(length) ?? (new Uint8Array(length) as Bytes)
}

export function join(first: Uint8Array, second: Uint8Array): Bytes {
  const bytes = allocate(first.length + second.length)
  bytes.set(first)
  bytes.set(second, first.length)
  return bytes
}

/** Encodes text as UTF-8. Bytes are not copied. */
export function toBytes(data: string | Uint8Array): Bytes {
  if (typeof data === 'string')
    return NodeBuffer?.from(data) ?? (new TextEncoder().encode(data) as Bytes)
  return NodeBuffer?.isBuffer(data) ? data : view(data.buffer, data.byteOffset, data.length)
}

export function encodeUtf16(text: string): Bytes {
  if (NodeBuffer) return NodeBuffer.from(text, 'utf16le')
  const bytes = allocate(2 * text.length)
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i >> 1) >> (8 * (i & 1))
  return bytes
}

/** Makes one code unit of each byte or pair. Unlike `TextDecoder`, it keeps half a character. */
export function decodeUnits(bytes: Bytes, encoding: 'latin1' | 'utf16le'): string {
  if (NodeBuffer) return bytes.toString(encoding)
  const unit = encoding === 'latin1' ? 1 : 2
  let text = ''
  for (let i = 0; i < bytes.length; i += unit) {
    const high = unit === 2 ? (bytes[i + 1] as number) : 0
    text += String.fromCharCode((bytes[i] as number) | (high << 8))
  }
  return text
}

export function decodeUtf8(bytes: Bytes, start = 0, end: number = bytes.length): string {
  if (NodeBuffer) return bytes.toString(undefined, start, end)
  return new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes.subarray(start, end))
}

export function matchesAt(bytes: Uint8Array, needle: Uint8Array, at: number): boolean {
  for (let i = 0; i < needle.length; i++) if (bytes[at + i] !== needle[i]) return false
  return true
}

/** The first position of `needle` that is a whole number of `unit` bytes past `from`, or -1. */
export function search(bytes: Bytes, needle: Uint8Array, from: number, unit: number): number {
  if (needle.length === 1) return bytes.indexOf(needle[0] as number, from)
  if (NodeBuffer && unit === 1) {
    // One byte is much quicker to find than several, and the first that is found mostly fits.
    const last = needle.length - 1
    const at = bytes.indexOf(needle[last] as number, from + last)
    if (at === -1) return -1
    return matchesAt(bytes, needle, at - last) ? at - last : bytes.indexOf(needle, at - last)
  }
  for (let at = from; at + needle.length <= bytes.length; at += unit) {
    if (matchesAt(bytes, needle, at)) return at
  }
  return -1
}
