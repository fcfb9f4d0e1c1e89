// What compat/ending takes from the runtime. Only the parts for Node.js load it.
import { scheduler } from 'node:timers/promises'

export function builtin<Module>(name: string): Module | undefined {
  return process.getBuiltinModule?.(name) as Module | undefined
}

/** Resolves after the event loop has had a turn. */
export function nextTurn(): Promise<void> {
  return scheduler.yield()
}
