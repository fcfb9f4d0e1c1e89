import { types } from 'node:util'

/** An encoding of your own. `Value` is what is read, and `Input` what may be appended. */
export interface Codec<Value, Input = Value> {
  /** Gives a record's bytes. A string is stored as UTF-8. */
  encode(value: Input): Uint8Array | string
  /** Gives the value back. If it throws, the read fails with `LOG_DECODE`. */
  decode(bytes: Buffer): Value
}

/** How values become records: as bytes, as text, as JSON, or by a codec. */
export type Encoding<Value> = 'binary' | 'utf8' | 'json' | Codec<Value>

const BUILT_IN: Record<string, Codec<unknown>> = {
  binary: { encode: (value) => value as Uint8Array, decode: (bytes) => bytes },
  utf8: {
    encode(value) {
      if (typeof value === 'string') return value
      throw new TypeError(`With the utf8 encoding a value must be a string; got ${typeof value}`)
    },
    decode: (bytes) => bytes.toString(),
  },
  json: {
    encode(value) {
      const text = JSON.stringify(value)
      if (text === undefined) {
        throw new TypeError(`JSON cannot hold a value of type ${typeof value}`)
      }
      return text
    },
    decode: (bytes) => JSON.parse(bytes.toString()),
  },
}

export interface ByteCodec<Value> extends Codec<Value> {
  /** Gives a record's bytes, never a string. */
  encode(value: Value): Uint8Array
}

/** What an `encoding` option stands for, for code that packs several values into one record. */
export function codecFor<Value = unknown>(encoding: Encoding<Value>): ByteCodec<Value> {
  const codec = lookUp(encoding) as Codec<Value>
  return { encode: (value) => toBytes(codec.encode(value)), decode: codec.decode.bind(codec) }
}

function lookUp(encoding: Encoding<unknown>): Codec<unknown> {
  if (typeof encoding === 'string' && Object.hasOwn(BUILT_IN, encoding)) {
    return BUILT_IN[encoding] as Codec<unknown>
  }
  const codec = encoding as Codec<unknown> | null
  if (typeof codec?.encode === 'function' && typeof codec.decode === 'function') return codec
  throw new TypeError("encoding must be 'binary', 'utf8', 'json' or { encode, decode }")
}

function toBytes(encoded: unknown): Uint8Array {
  if (typeof encoded === 'string') return Buffer.from(encoded)
  if (encoded instanceof Uint8Array || types.isUint8Array(encoded)) return encoded
  throw new TypeError(
    `A value must be, or encode to, a Uint8Array or a string; got ${typeof encoded}. ` +
      "For other values, use the 'json' encoding",
  )
}
