// Each package that needs this file has its own copy, so that it installs alone. Keep them identical.

/** A test's fake timer either has another name, or carries the `clock` that drives it. */
export const isRealTimer = (timer: { name: string } | undefined, name: string): boolean =>
  timer?.name === name && !('clock' in timer)

/** `process.nextTick`, unless that is absent, or is a fake that may never call back. */
export const nextTick: <Args extends unknown[]>(
  action: (...args: Args) => void,
  ...args: Args
) => void = isRealTimer(globalThis.process?.nextTick, 'nextTick')
  ? process.nextTick
  : (action, ...args) => void Promise.resolve().then(() => action(...args))
