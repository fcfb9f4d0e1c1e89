const flushes = new Set<() => void>()
let exiting = false

/** Whether the process is running its 'exit' listeners, after which no tick will come. */
export const isExiting = (): boolean => exiting || Reflect.get(process, '_exiting') === true

/** Calls `flush` when the process exits. Returns the function that cancels this. */
export function onExit(flush: () => void): () => void {
  if (flushes.size === 0) process.on('exit', flushAll)
  flushes.add(flush)
  return () => flushes.delete(flush) && flushes.size === 0 && process.off('exit', flushAll)
}

function flushAll(): void {
  exiting = true
  for (const flush of flushes) flush()
}
