// What Node.js offers and a browser may not. Nothing is imported, so bundlers need no shims.
const node: NodeJS.Process | undefined = globalThis.process

export const nativeCrc32 = node?.getBuiltinModule?.('node:zlib').crc32

/** Room for `length` bytes, in the class of `sample`, because a browser has no global Buffer. */
export function allocateLike(sample: Buffer, length: number): Buffer {
  const buffer = sample.constructor as Partial<BufferConstructor>
  return buffer.allocUnsafe?.(length) ?? (new Uint8Array(length) as Buffer)
}

/** A view of the same memory: a Buffer where that class exists, and a plain Uint8Array elsewhere. */
export function asBuffer({ buffer, byteOffset, length }: Uint8Array): Buffer {
  const view = globalThis.Buffer?.from(buffer, byteOffset, length)
  return view ?? new Uint8Array(buffer, byteOffset, length)
}
