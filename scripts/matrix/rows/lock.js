// The log's own test of takeovers, with many more rounds and a contender on each runtime.
import { root } from '../../workspace.js'
import { output } from '../shell.js'
import { RUNTIMES } from '../tools.js'

const ROUNDS = 300

async function raceTakeovers() {
  const commands = await Promise.all(Object.values(RUNTIMES).map((runtime) => runtime()))
  const env = {
    MILLRACE_LOCK_ROUNDS: `${ROUNDS}`,
    MILLRACE_LOCK_RUNTIMES: commands.map((words) => words.join(' ')).join(','),
  }
  const test = [process.execPath, 'packages/log/test/lock-races.test.js']
  await output(root, test, { env, timeout: 900_000 })
}

export const rows = [[`lock: ${ROUNDS} takeovers after kill -9`, raceTakeovers]]
