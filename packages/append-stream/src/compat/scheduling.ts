// Scheduling that goes on under a test's fake timers, as Node's own streams and files do.
import { scheduler } from 'node:timers/promises'
import { isRealTimer } from './fake-timers.js'

export { nextTick } from './fake-timers.js'

export const afterTurn: (action: () => void) => void = isRealTimer(
  globalThis.setImmediate,
  'setImmediate',
)
  ? setImmediate
  : (action) => void scheduler.yield().then(action)

/** A time in milliseconds. Fake timers stop the other clocks. */
export const now = (): number => process.uptime() * 1000
