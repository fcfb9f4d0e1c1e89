// What Node.js offers and a browser may not. Nothing is imported, so bundlers need no shims.
const node: NodeJS.Process | undefined = globalThis.process

export const nativeCrc32 = node?.getBuiltinModule?.('node:zlib').crc32

// A fake `nextTick` may never call back. It has another name, or carries the `clock` that drives it.
const tick = node?.nextTick
const nextTick = tick?.name === 'nextTick' && !('clock' in tick) ? tick : undefined

/** On Node.js this waits for the whole microtask queue, and so for a loop of awaited writes. */
export const afterThisTick: (callback: () => void) => void =
  nextTick ?? ((callback) => void Promise.resolve().then(callback))

type View = new (memory: ArrayBufferLike, offset: number, length: number) => Buffer

/**
 * The class that `sample.subarray` makes. Calling it directly skips checks that cost as much again.
 * Where the runtime names no such class, the result builds the same view with `Buffer.from`.
 */
export function viewClass(sample: Buffer): View {
  const buffer = sample.constructor as BufferConstructor & { [Symbol.species]?: unknown }
  const species = buffer[Symbol.species]
  if (species && species !== buffer) return species as View
  function view(memory: ArrayBufferLike, offset: number, length: number): Buffer {
    return buffer.from(memory, offset, length)
  }
  return view as unknown as View
}
