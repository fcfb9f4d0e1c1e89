// Fake timers, as Jest installs them, for a child process.
import { runNode, script } from './processes.js'
import { type Test, tempFolder } from './temporary.js'

/**
 * Stops time as Jest does: for the program, but not for Node's own modules. Those keep the real
 * `nextTick`, because the program sees a copy of `process`.
 */
export const FAKE_TIMERS = `
  const { library } = await import('${new URL('libraries.js', import.meta.url)}')
  await import('node:https') // loaded later, Node's network modules would pick up the fakes
  globalThis.process = Object.create(process)
  library('@sinonjs/fake-timers').install()`

/** Runs `code` as a module in an empty folder, and gives what it printed, errors included. */
export async function outputOf(t: Test, code: string): Promise<string> {
  const { stdout, stderr } = await runNode(t, script(code), { cwd: tempFolder(t) })
  return stdout + stderr
}
