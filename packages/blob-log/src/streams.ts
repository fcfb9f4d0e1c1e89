import { Readable as PortableReadable, Transform as PortableTransform } from 'readable-stream'

const portable = { Readable: PortableReadable, Transform: PortableTransform }
const native: unknown = globalThis.process?.getBuiltinModule?.('node:stream')

// A sandbox such as Jest's has its own `Function` and its own `process`. Faking `nextTick` there
// stops readable-stream but not Node's streams, so inside a sandbox the classes build on Node's.
const streams = (native && !(native instanceof Function) ? native : portable) as typeof portable

export const Readable: typeof PortableReadable = streams.Readable
export type Readable = PortableReadable
export const Transform: typeof PortableTransform = streams.Transform
export type Transform = PortableTransform
