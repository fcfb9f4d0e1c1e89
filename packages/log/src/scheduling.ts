// Scheduling that goes on under a test's fake timers, as Node's own streams and files do.

/** A fake either has another name or carries the `clock` that drives it. */
const isReal = (timer: { name: string } | undefined, name: string): boolean =>
  timer?.name === name && !('clock' in timer)

/** `process.nextTick`, unless that is already a fake. */
export const nextTick: <Args extends unknown[]>(
  action: (...args: Args) => void,
  ...args: Args
) => void = isReal(process.nextTick, 'nextTick')
  ? process.nextTick
  : (action, ...args) => void Promise.resolve().then(() => action(...args))

/** A time in milliseconds, with fractions. Fake timers stop the other clocks. */
export const now = (): number => process.uptime() * 1000
