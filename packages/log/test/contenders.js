import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'

const PROGRAM = fileURLToPath(new URL('contender.js', import.meta.url))

export const NODE = [process.execPath]
export const NO_ADDON = [process.execPath, '--no-addons']

/** Starts a process that keeps every log that it manages to open. */
export function contender(t, [command, ...args] = NO_ADDON) {
  const child = spawn(command, [...args, PROGRAM], {
    env: { ...process.env, NODE_OPTIONS: '' },
    stdio: ['pipe', 'pipe', 'inherit'],
  })
  t.teardown(() => child.kill('SIGKILL'))
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]()
  return {
    child,
    async open(directory) {
      child.stdin.write(`${directory}\n`)
      return (await lines.next()).value
    },
    async kill() {
      child.kill('SIGKILL')
      await once(child, 'exit')
    },
  }
}
