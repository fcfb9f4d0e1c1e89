// One test for each thing that src/compat assumes about private state. If one fails, the runtime or
// the library has changed, and the function that the test calls has to follow.
import { once } from 'node:events'
import { mkdirSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Writable } from 'node:stream'
import {
  library,
  readAll,
  runNode,
  script,
  startNode,
  tempFifo,
  tempFolder,
  tempPath,
} from '@millrace/test-harness'
import t from 'tap'
import { isUtilityListener, noteUtilityListeners } from '../dist/compat/utility-listeners.js'

const compat = (name) => import.meta.resolve(`../dist/compat/${name}.js`)

t.test("process._exiting is true in 'exit' listeners, and not before", async (t) => {
  for (const [how, ending] of Object.entries({
    'nothing is left to do': '',
    'process.exit()': 'process.exit()',
    'an uncaught exception': 'setImmediate(() => { throw new Error() })',
  })) {
    const code = `
      import { hasExitBegun } from '${compat('runtime')}'
      const before = hasExitBegun()
      process.on('exit', () => console.log(before, hasExitBegun()))
      ${ending}`
    t.equal((await runNode(t, script(code))).stdout, 'false true\n', how)
  }
})

t.test(
  "standard output's _handle.writeQueueSize counts begun writes, and not corked ones",
  async (t) => {
    const code = `
    import { hasUnfinishedWrite } from '${compat('runtime')}'
    const { stdout, stderr } = process
    const report = () => stderr.write(hasUnfinishedWrite(stdout) + ' ')
    stdout.cork()
    stdout.write(Buffer.alloc(8_000_000), report)
    const corked = hasUnfinishedWrite(stdout)
    stdout.uncork()
    stderr.write(corked + ' ' + hasUnfinishedWrite(stdout) + ' ')`
    const child = startNode(t, script(code))
    await once(child.stderr, 'readable')
    child.stdout.resume()
    t.equal(`${await readAll(child.stderr)}`, 'false true false ')
  },
)

t.test(
  "statSync replaces the stat of a pipe, which would stop the loader's realpath",
  async (t) => {
    const cwd = realpathSync(tempFolder(t))
    mkdirSync(join(cwd, 'real'))
    for (const name of ['first.cjs', 'second.cjs']) writeFileSync(join(cwd, 'real', name), '')
    symlinkSync('real', join(cwd, 'link'))
    const code = `
    import('${compat('runtime')}').then(({ overwriteLastStat }) => {
      require('./real/first.cjs')
      require('node:fs').statSync(${JSON.stringify(tempFifo(t))})
      overwriteLastStat()
      console.log(require.resolve('./link/second.cjs'))
    })`
    const { stdout } = await runNode(t, ['--eval', code], { cwd })
    t.equal(stdout, `${join(cwd, 'real', 'second.cjs')}\n`)
  },
)

/** Whether each 'error' listener that `connect` adds is taken for a stream utility's. */
function recognised(connect) {
  const stream = new Writable()
  noteUtilityListeners(stream)
  connect(stream)
  return stream.rawListeners('error').map(isUtilityListener)
}

for (const name of ['node:stream', 'readable-stream']) {
  const { finished, PassThrough, pipeline } = library(name)

  t.test(
    `${name}: pipe() listens for 'error' and then 'close', and then emits 'pipe'`,
    async (t) => {
      t.strictSame(
        recognised((stream) => new PassThrough().pipe(stream)),
        [true],
      )
    },
  )

  t.test(
    `${name}: finished() listens for 'end', 'finish' and 'error', in that order`,
    async (t) => {
      t.strictSame(
        recognised((stream) => finished(stream, () => {})),
        [true],
      )
    },
  )

  t.test(
    `${name}: pipeline()'s own listener names the two errors that it passes over`,
    async (t) => {
      const found = recognised((stream) => pipeline(new PassThrough(), stream, () => {}))
      t.strictSame(new Set(found), new Set([true]))
    },
  )
}

t.test(
  "thread-stream marks its worker's data, and emits the worker's EVENT messages",
  async (t) => {
    const target = `${tempPath(t)}.mjs`
    writeFileSync(
      target,
      `import { PassThrough } from 'node:stream'
    import { emitOnTransport } from '${compat('thread-stream')}'
    export default () => new PassThrough().on('data', () => emitOnTransport('canary', { sang: true }))`,
    )
    const code = `
    import { library } from '${import.meta.resolve('@millrace/test-harness')}'
    const transport = library('pino').transport({ target: ${JSON.stringify(target)} })
    transport.on('canary', console.log).on('ready', () => {
      transport.ref()
      transport.write('line')
      transport.end()
    })`
    const program = `${tempPath(t)}.mjs`
    writeFileSync(program, code)
    t.equal((await runNode(t, [program])).stdout, '{ sang: true }\n')
  },
)
