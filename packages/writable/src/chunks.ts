// What may be written: the checks of chunks and encodings, and how text becomes bytes.
import { warnOnce } from './platform/runtime.js'

/** How a string stands for bytes, as in `Buffer.from(text, encoding)`. */
export type ChunkEncoding =
  | 'utf8'
  | 'utf-8'
  | 'utf16le'
  | 'utf-16le'
  | 'ucs2'
  | 'ucs-2'
  | 'latin1'
  | 'binary'
  | 'ascii'
  | 'base64'
  | 'base64url'
  | 'hex'

/** Throws if the stream would refuse a chunk. An array is checked whole, so none is half written. */
export function checkChunks(chunks: unknown, objectMode: boolean): void {
  if (!Array.isArray(chunks)) checkChunk(chunks, objectMode)
  else for (const chunk of chunks) checkChunk(chunk, objectMode)
}

function checkChunk(chunk: unknown, objectMode: boolean): void {
  if (chunk === null) throw new TypeError('A chunk cannot be null; call end() to end the stream')
  if (objectMode || typeof chunk === 'string' || isBytes(chunk)) return
  throw new TypeError(`A chunk must be a string or a Uint8Array; got ${typeof chunk}`)
}

/** Gives the encoding that the arguments after the chunk name, if they name one. */
export function checkEncoding(encoding: unknown, next: unknown): ChunkEncoding | undefined {
  if (typeof next === 'function') warnOnce('A callback is never called: await the result instead')
  else if (next !== undefined) warnOnce('An argument after the encoding is ignored')
  // Node.js gives 'buffer' to a `_write` whose chunk is bytes, and programs pass that on.
  if (!encoding || encoding === 'buffer') return undefined
  if (typeof encoding !== 'string') {
    warnOnce(`A ${typeof encoding} after the chunk is ignored: only an encoding can follow it`)
    return undefined
  }
  const known = globalThis.Buffer?.isEncoding(encoding) ?? /^utf-?8$/i.test(encoding)
  if (!known) throw new TypeError(`The encoding "${encoding}" is not known here`)
  return encoding as ChunkEncoding
}

/** Applies an encoding, for a stream that cannot be told of one. Other chunks stay as they are. */
export function encode(chunk: unknown, encoding: ChunkEncoding | undefined): unknown {
  if (encoding === undefined || typeof chunk !== 'string') return chunk
  return globalThis.Buffer?.from(chunk, encoding) ?? new TextEncoder().encode(chunk)
}

/** Up to this length, copying ASCII text by hand is faster than any call that encodes it. */
export const SHORT_TEXT = 48

/** Copies `text` into `target` at `at`, and says whether it was all ASCII. If not, it stops early. */
export function copyAscii(text: string, target: Uint8Array, at: number): boolean {
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i)
    if (code > 127) return false
    target[at + i] = code
  }
  return true
}

/** The length of text or bytes. Any other value counts as 0. */
export function lengthOf(chunk: unknown): number {
  return typeof chunk === 'string' || isBytes(chunk) ? chunk.length : 0
}

export function isBytes(value: unknown): value is Uint8Array {
  // `instanceof` is the quicker test, but misses bytes made in another realm.
  if (value instanceof Uint8Array) return true
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array'
}
