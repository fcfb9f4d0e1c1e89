// What Node.js offers and a browser may not. Nothing is imported, so bundlers need no shims.
const node: NodeJS.Process | undefined = globalThis.process

export const nativeCrc32 = node?.getBuiltinModule?.('node:zlib').crc32

/** On Node.js this waits for the whole microtask queue, and so for a loop of awaited writes. */
export const afterThisTick: (callback: () => void) => void = node?.nextTick ?? queueMicrotask
