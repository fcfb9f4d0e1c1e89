// What the package takes from the runtime. Nothing is imported, so that it bundles for a browser.

function builtin<Module>(name: string): Module | undefined {
  return globalThis.process?.getBuiltinModule?.(name) as Module | undefined
}

// Fake timers replace the timer functions, even those of `node:timers`, but leave this object alone.
const scheduler = builtin<typeof import('node:timers/promises')>('node:timers/promises')?.scheduler

/** The most bytes that one buffer can hold. */
export const MAX_LENGTH: number =
  builtin<typeof import('node:buffer')>('node:buffer')?.constants.MAX_LENGTH ?? 2 ** 31 - 1

/** Resolves after the event loop has had a turn. */
export function nextTurn(): Promise<void> {
  return scheduler?.yield?.() ?? new Promise((resolve) => setTimeout(resolve, 0))
}

/** Unlike `instanceof`, this also knows bytes that were made in another realm, as under Jest. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array'
}
