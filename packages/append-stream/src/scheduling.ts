// Scheduling that goes on under a test's fake timers, as Node's own streams and files do.
import { scheduler } from 'node:timers/promises'

type Schedule = (action: () => void) => void

/** A fake either has another name or carries the `clock` that drives it. */
const real = (timer: Schedule | undefined, name: string): Schedule | undefined =>
  timer?.name === name && !('clock' in timer) ? timer : undefined

export const nextTick: Schedule =
  real(process.nextTick, 'nextTick') ?? ((action) => void Promise.resolve().then(action))

export const afterTurn: Schedule =
  real(globalThis.setImmediate, 'setImmediate') ?? ((action) => void scheduler.yield().then(action))

/** A time in milliseconds. Fake timers stop the other clocks. */
export const now = (): number => process.uptime() * 1000

export const sleepSync = (milliseconds: number): unknown =>
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds)
