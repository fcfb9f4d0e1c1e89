// What Node.js offers and a browser may not. Nothing is imported, so bundlers need no shims.
const node: NodeJS.Process | undefined = globalThis.process

export const nativeCrc32 = node?.getBuiltinModule?.('node:zlib').crc32

/** On Node.js this waits for the whole microtask queue, and so for a loop of awaited writes. */
export const afterThisTick: (callback: () => void) => void = node?.nextTick ?? queueMicrotask

type View = new (memory: ArrayBufferLike, offset: number, length: number) => Buffer

/** The class that `sample.subarray` makes. Calling it directly skips checks that cost as much again. */
export function viewClass(sample: Buffer): View {
  return (sample.constructor as unknown as Record<symbol, View>)[Symbol.species] as View
}
