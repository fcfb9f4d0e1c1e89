// After a plain stat of a pipe or a socket, Node.js stops following links to modules, and so cannot
// load a package that pnpm installed: https://github.com/nodejs/node/issues/51142
import { outputOf } from '@millrace/test-harness'
import t from 'tap'

/** Resolves a new link at each turn while `work` runs, and prints how many were not followed. */
const resolvingLinksDuring = (work) => `
  import { execFileSync } from 'node:child_process'
  import fs from 'node:fs'
  import { createRequire } from 'node:module'
  import { AppendStream } from '${import.meta.resolve('@millrace/append-stream')}'
  import { Log } from '${import.meta.resolve('@millrace/log')}'
  const { resolve } = createRequire(process.cwd() + '/')
  fs.writeFileSync('real.js', '')
  const real = resolve('./real.js')
  let [links, missed, finished] = [0, 0, false]
  function follow() {
    fs.symlinkSync('real.js', ++links + '.js')
    if (resolve('./' + links + '.js') !== real) missed++
  }
  const working = (async () => { ${work} })().finally(() => { finished = true })
  for (follow(); !finished; follow()) await new Promise(setImmediate)
  await working
  console.log(missed)`

const WORK = {
  'a stream writes to a pipe on standard output': `
    await new AppendStream(1).append('\\n')`,
  'a stream waits for the reader of a FIFO, and then writes to it': `
    execFileSync('mkfifo', ['fifo'])
    await new AppendStream('fifo', { stallTimeout: 20 }).append('a').catch(() => {})
    fs.openSync('fifo', fs.constants.O_RDONLY | fs.constants.O_NONBLOCK)
    await new AppendStream('fifo').end('a').close()`,
  'writers race for the lock of a log': `
    const opened = await Promise.allSettled([1, 2, 3].map(() => Log.open('log')))
    await Promise.all(opened.map(({ value }) => value?.close()))`,
}

for (const [name, work] of Object.entries(WORK)) {
  t.test(`links to modules are followed while ${name}`, async (t) => {
    t.equal((await outputOf(t, resolvingLinksDuring(work))).trim(), '0')
  })
}
