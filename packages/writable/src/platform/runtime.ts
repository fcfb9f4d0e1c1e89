// What the package takes from the runtime. Nothing is imported, so that it bundles for a browser.

/** One of Node's own modules, or `undefined` in a browser. */
export function builtin<Module>(name: string): Module | undefined {
  return globalThis.process?.getBuiltinModule?.(name) as Module | undefined
}

interface Scheduler {
  yield(): Promise<void>
  wait(milliseconds: number, options: { ref: boolean }): Promise<void>
}

// Fake timers replace the timer functions, even those of `node:timers`, but leave this object alone.
const scheduler = builtin<{ scheduler?: Scheduler }>('node:timers/promises')?.scheduler

/** Resolves after the event loop has had a turn. */
export function nextTurn(): Promise<void> {
  return scheduler?.yield() ?? sleep(0)
}

/** Resolves after the event loop has polled for I/O. One turn may end before it does. */
export async function afterIo(): Promise<void> {
  await nextTurn()
  await nextTurn()
}

/** Waits in real time, and does not keep the process alive. */
export function sleep(milliseconds: number): Promise<void> {
  return (
    scheduler?.wait(milliseconds, { ref: false }) ??
    new Promise((resolve) => setTimeout(resolve, milliseconds))
  )
}

/** The global is a getter, which is too slow to call for each write. */
const NodeBuffer = globalThis.Buffer as BufferConstructor | undefined

/** Gives bytes that may hold anything. */
export function allocate(length: number): Uint8Array {
  return NodeBuffer ? NodeBuffer.allocUnsafe(length) : new Uint8Array(length)
}

const warnings = new Set<string>()

/** Warns of an argument that is ignored, once for each message. */
export function warnOnce(message: string): void {
  if (warnings.has(message)) return
  warnings.add(message)
  if (!globalThis.process?.emitWarning) console.warn(message)
  else process.emitWarning(message, { code: 'WRITABLE_UNKNOWN_OPTION' })
}
