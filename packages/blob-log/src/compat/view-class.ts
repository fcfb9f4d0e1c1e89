type View = new (memory: ArrayBufferLike, offset: number, length: number) => Buffer

/**
 * The class that `sample.subarray` makes. Calling it directly skips checks that cost as much again.
 * Where the runtime names no such class, the result builds the same view with `Buffer.from`.
 */
export function viewClass(sample: Buffer): View {
  const buffer = sample.constructor as BufferConstructor & { [Symbol.species]?: unknown }
  if (!buffer.allocUnsafe) return buffer as unknown as View // a plain Uint8Array
  const species = buffer[Symbol.species]
  if (species && species !== buffer) return species as View
  function view(memory: ArrayBufferLike, offset: number, length: number): Buffer {
    return buffer.from(memory, offset, length)
  }
  return view as unknown as View
}
