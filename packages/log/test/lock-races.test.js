// MILLRACE_LOCK_ROUNDS sets the number of takeovers. MILLRACE_LOCK_RUNTIMES adds contenders: it is
// a list of commands with commas between, such as "bun,deno run -A".
import assert from 'node:assert/strict'
import { readdirSync } from 'node:fs'
import { tempFolder } from '@millrace/test-harness'
import t from 'tap'
import { contender, NO_ADDON, NODE } from './contenders.js'

const rounds = Number(process.env.MILLRACE_LOCK_ROUNDS ?? 8)
const others = process.env.MILLRACE_LOCK_RUNTIMES?.split(',').map((line) => line.split(' ')) ?? []
const timeout = 30_000 + rounds * 2000
t.setTimeout(timeout)

t.test(`each of ${rounds} takeovers after kill -9 has one winner`, { timeout }, async (t) => {
  const directory = tempFolder(t)
  const commands = [NO_ADDON, NO_ADDON, NO_ADDON, NODE, ...others]
  const racers = commands.map((command) => contender(t, command))
  const expected = [...Array(racers.length - 1).fill('LOG_LOCKED'), 'won']
  for (let round = 0; round < rounds; round++) {
    // A folder cannot be made under a file. Each answer shows that a racer is ready to start.
    await Promise.all(racers.map((racer) => racer.open('/dev/null/log')))
    const results = await Promise.all(racers.map((racer) => racer.open(directory)))
    assert.deepEqual(results.toSorted(), expected, `round ${round}`)
    const winner = results.indexOf('won')
    await racers[winner].kill()
    racers[winner] = contender(t, commands[winner])
  }
  t.equal(readdirSync(directory).length, 3, 'a segment, LOCK and the last socket remain')
})
