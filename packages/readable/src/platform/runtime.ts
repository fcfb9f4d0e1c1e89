// Node's modules, warnings and the event loop. Nothing is imported, so that it bundles for a browser.

export function builtin<Module>(name: string): Module | undefined {
  return globalThis.process?.getBuiltinModule?.(name) as Module | undefined
}

export function warn(message: string, code: string): void {
  if (typeof globalThis.process?.emitWarning === 'function') process.emitWarning(message, { code })
  else globalThis.console?.warn(`${code}: ${message}`)
}

// Fake timers replace the timer functions, even those of `node:timers`, but leave this object alone.
const scheduler = builtin<typeof import('node:timers/promises')>('node:timers/promises')?.scheduler

/** Resolves after the event loop has had a turn. */
export function nextTurn(): Promise<void> {
  return scheduler?.yield?.() ?? new Promise((resolve) => setTimeout(resolve, 0))
}

/** Resolves after the event loop has polled for I/O. One turn may end before it does. */
export async function afterIo(): Promise<void> {
  await nextTurn()
  await nextTurn()
}
