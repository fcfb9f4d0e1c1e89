type Tick = (action: (...args: unknown[]) => void, ...args: unknown[]) => void

const promiseTick: Tick = (action, ...args) => void Promise.resolve().then(() => action(...args))

let users = 0
let restores: (() => void)[] = []

/** The fakes of Jest, Vitest and Sinon have a `clock`. Any other function is left in place. */
function suspendFake(owner: object, name: string): () => void {
  const functions = owner as Record<string, Tick>
  const current = functions[name] as Tick
  if ('clock' in current) functions[name] = promiseTick
  return () => {
    if (functions[name] === promiseTick) functions[name] = current
  }
}

/**
 * Fastify starts and stops through `process.nextTick` and `queueMicrotask`, which Jest's fake timers
 * stop. If they are fakes, working ones take their place until `work` has settled.
 */
export async function withRealTicks<T>(work: () => Promise<T>): Promise<T> {
  if (users++ === 0) {
    restores = [suspendFake(process, 'nextTick'), suspendFake(globalThis, 'queueMicrotask')]
  }
  try {
    return await work()
  } finally {
    if (--users === 0) for (const restore of restores.splice(0)) restore()
  }
}
