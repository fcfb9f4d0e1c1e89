import { nextTurn, sleep } from './runtime.js'

export const POLL_INTERVAL = 50

const checks = new Set<() => void>()
let running = false

/**
 * Calls `check` now and then, for a stream that can fail with no event. One timer serves all such
 * streams, and does not keep the process alive. Returns the function that stops it.
 */
export function poll(check: () => void): () => void {
  checks.add(check)
  if (!running) void run()
  return () => checks.delete(check)
}

async function run(): Promise<void> {
  running = true
  // The process could otherwise exit between two checks, with a promise left unsettled.
  globalThis.process?.prependListener?.('beforeExit', checkBeforeExit)
  while (checks.size > 0) {
    await sleep(POLL_INTERVAL)
    checkAll()
  }
  globalThis.process?.off?.('beforeExit', checkBeforeExit)
  running = false
}

function checkBeforeExit(): void {
  const waiting = checks.size
  checkAll()
  // A woken caller may start another wait. One more turn makes Node.js emit 'beforeExit' again.
  if (checks.size < waiting) void nextTurn()
}

function checkAll(): void {
  // One check may stop another, which must then not run: its stream may no longer be ours.
  for (const check of [...checks]) if (checks.has(check)) check()
}
