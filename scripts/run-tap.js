// Runs tap test files side by side. tap's own command adds seconds of loaders to every file.
import { execFile } from 'node:child_process'
import { availableParallelism } from 'node:os'
import { longestFirst, saveDurations } from './durations.js'

const queue = longestFirst(process.argv.slice(2))
const durations = {}
const totals = { pass: 0, fail: 0, skip: 0 }
const options = {
  env: { ...process.env, TAP_TIMEOUT: '280' },
  timeout: 300_000,
  maxBuffer: 2 ** 28,
}

function runFile(file) {
  const start = performance.now()
  return new Promise((resolve) => {
    execFile(process.execPath, [file], options, (error, stdout, stderr) => {
      const summary = stdout.match(/^# \{ total: .*\}$/m)?.[0] ?? ''
      const count = (name) => Number(summary.match(`${name}: (\\d+)`)?.[1] ?? 0)
      const failed = error !== null || count('pass') + count('skip') === 0
      totals.pass += count('pass')
      totals.skip += count('skip')
      totals.fail += failed ? count('fail') || 1 : 0
      if (failed) console.log(stdout.replace(/^\s*ok .*\n/gm, ''), stderr)
      const seconds = ((performance.now() - start) / 1000).toFixed(1)
      durations[file] = Number(seconds)
      console.log(`${failed ? 'FAIL' : 'ok  '} ${file} (${count('pass')} passed, ${seconds} s)`)
      for (const reason of new Set(stdout.match(/# SKIP .*/g))) console.log(`     ${reason}`)
      resolve()
    })
  })
}

async function work() {
  while (queue.length > 0) await runFile(queue.shift())
}

// One more than there are cores, since many files spend their time waiting for a server or a disk.
await Promise.all(Array.from({ length: availableParallelism() + 1 }, work))
saveDurations(durations)
console.log(`${totals.pass} passed, ${totals.fail} failed, ${totals.skip} skipped`)
if (totals.fail > 0) process.exitCode = 1
