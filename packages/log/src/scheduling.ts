// Scheduling that goes on under a test's fake timers, as Node's own streams and files do.

export { nextTick } from './fake-timers.js'

/** A time in milliseconds, with fractions. Fake timers stop the other clocks. */
export const now = (): number => process.uptime() * 1000
