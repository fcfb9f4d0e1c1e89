import { Signal } from './signal.js'

export { fromEvent } from './from-event.js'
export type { Path } from './paths.js'
export type { Subscribers } from './subscribers.js'
export { Signal }

// Whichever copy of this package loads first makes the bus, and the others find it here.
const BUS = Symbol.for('@millrace/signal')
const holder = globalThis as { [BUS]?: Signal }
holder[BUS] ??= new Signal()
/** The bus that every copy of this package shares. */
const bus = holder[BUS]

/** Subscribes on the shared bus; `*` stands for any one part. Returns a function that undoes it. */
export const subscribe: Signal['subscribe'] = bus.subscribe.bind(bus)
/** Ends the newest such subscription on the shared bus, and says whether there was one. */
export const unsubscribe: Signal['unsubscribe'] = bus.unsubscribe.bind(bus)
/** The shared bus's listeners for `path`, oldest first. The array must not be changed. */
export const subscribers: Signal['subscribers'] = bus.subscribers.bind(bus)
export default bus
