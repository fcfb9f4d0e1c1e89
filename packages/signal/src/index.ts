import { Signal } from './signal.js'

export { fromEvent } from './from-event.js'
export type { Path } from './paths.js'
export type { Subscribers } from './subscribers.js'
export { Signal }

// Whichever copy of this package loads first makes the bus, and the others find it here.
const BUS = Symbol.for('@millrace/signal')
const holder = globalThis as { [BUS]?: Signal }
holder[BUS] ??= new Signal()
const bus = holder[BUS]

export const subscribe: Signal['subscribe'] = bus.subscribe.bind(bus)
export const unsubscribe: Signal['unsubscribe'] = bus.unsubscribe.bind(bus)
export const subscribers: Signal['subscribers'] = bus.subscribers.bind(bus)
export default bus
