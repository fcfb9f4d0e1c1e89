import { readdirSync, truncateSync, utimesSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { pipeline } from 'node:stream/promises'
import createTransport from '@millrace/append-stream/pino'
import { runNode, script, tempPath } from '@millrace/test-harness'
import t from 'tap'
import { textOf, texts } from './rotated-files.js'

const { resolve } = createRequire(import.meta.resolve('@millrace/test-harness'))
const FULL_DISK = { under: ['prlimit', '--fsize=1000:unlimited'] }

const target = (options) => ({ target: '@millrace/append-stream/pino', options })
const numbers = (text) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line).n)
const upTo = (count) => [...Array(count).keys()]

/** Runs `body` in a child process that logs to the transport made from `config`. */
function run(t, config, body, options, pino = 'pino') {
  const code = `
    const [fs, pino] = [require('node:fs'), require(${JSON.stringify(resolve(pino))})]
    const transport = pino.transport(${JSON.stringify({ ...config, caller: import.meta.url })})
    const logger = pino({ base: null }, transport)
    const log = (count, text) => { for (let n = 0; n < count; n++) logger.info({ n }, text) }
    ${body}`
  return runNode(t, ['--eval', code], options)
}

t.test(
  'files hold whole lines and keep to maxBytes, past the 4 MiB that pino hands over',
  async (t) => {
    const path = tempPath(t)
    const config = {
      ...target({ path, maxBytes: '1m', maxBufferedBytes: 100_000 }),
      dedupe: true,
      levels: { info: 30 },
    }
    t.match(await run(t, config, `log(6000, '€'.repeat(333))`), { code: 0, stderr: /^$/ })
    const files = texts(path)
    t.equal(files.flatMap(numbers).join(), upTo(6000).join())
    t.notOk(files.some((text) => text.includes('\ufffd')))
    for (const size of files.slice(0, -1).map((text) => Buffer.byteLength(text))) {
      t.ok(size <= 2 ** 20 && size > 2 ** 20 - 1100)
    }
  },
)

for (const [title, body, code] of [
  ['process.exit() before the worker is ready', 'log(100); process.exit(3)', 3],
  ['process.exit()', `transport.on('ready', () => { log(100); process.exit(3) })`, 3],
  ['an uncaught exception', `transport.on('ready', () => { log(100); throw new Error() })`, 1],
]) {
  t.test(`the last lines survive ${title}`, async (t) => {
    const path = tempPath(t)
    t.match(await run(t, target({ path, maxBytes: '2k', gzip: true }), body), { code })
    t.same(texts(path).flatMap(numbers), upTo(100))
  })
}

for (const count of [1, 2]) {
  const configFor = (paths) =>
    count === 1 ? target({ path: paths[0] }) : { targets: paths.map((path) => target({ path })) }

  t.test(`logger.flush() calls back with the lines in the file; targets: ${count}`, async (t) => {
    const paths = upTo(count).map(() => tempPath(t))
    await run(
      t,
      configFor(paths),
      `log(500); logger.flush(() => process.kill(process.pid, 'SIGKILL'))`,
    )
    for (const path of paths) t.same(numbers(textOf(path)), upTo(500))
  })

  t.test(
    `a disk that stays full is reported, and the process ends; targets: ${count}`,
    async (t) => {
      const body = `log(100); process.on('exit', () => console.log(process.uptime() < 9))`
      const afterPino = `transport.on('ready', () => { ${body} })`
      const outcome = await run(
        t,
        configFor(upTo(count).map(() => tempPath(t))),
        afterPino,
        FULL_DISK,
      )
      t.match(outcome, { code: 0, stdout: 'true', stderr: /^Logging to .*EFBIG/ })
    },
  )
}

t.test("a full disk gives a 'warning', and the lines are written once there is room", async (t) => {
  const path = tempPath(t)
  const body = `
    transport.once('warning', ({ code }) => {
      console.log(code)
      require('node:child_process').execFileSync('prlimit', ['--fsize=unlimited', '--pid=' + process.pid])
    })
    log(100)
    logger.flush(() => {})`
  t.match(await run(t, target({ path }), body, FULL_DISK), { code: 0, stdout: 'EFBIG' })
  t.same(numbers(textOf(path)), upTo(100))
})

t.test("an error that ends logging goes to the transport's listener", async (t) => {
  const body = `transport.ref(); transport.on('error', ({ message }) => console.log(message)).on('ready', transport.ref)`
  const outcome = await run(t, target({ path: `${tempPath(t)}/missing/a`, retry: false }), body)
  t.match(outcome, { code: 0, stdout: 'ENOENT', stderr: 'ENOENT' })
})

t.test(
  'in a pipeline, bytes may be cut anywhere, and an unfinished last line is kept',
  async (t) => {
    const path = tempPath(t)
    const bytes = [...Buffer.from('€1\n€2\n€3')].map((byte) => Buffer.of(byte))
    await pipeline(bytes, createTransport({ path, maxBytes: 6 }))
    t.same(texts(path), ['€1\n', '€2\n', '€3'])
  },
)

t.test('a standard error that cannot be written hides no error', async (t) => {
  const body = `fs.closeSync(2); fs.openSync('/dev/full', 'w')
    const stream = require('node:module').createRequire('${import.meta.url}')('@millrace/append-stream/pino')({ path: '/dev/full', retry: false })
    stream.on('error', ({ code }) => console.log(code)).write('a\\n')`
  t.match(await runNode(t, ['--eval', body]), { code: 0, stdout: 'ENOSPC' })
})

// A worker that pino ends at exit leaves no record of its coverage, so this runs on the main thread.
t.test('outside a worker, a flush waits for the file, and a warning is printed', async (t) => {
  const body = `
    import createTransport from '${import.meta.resolve('@millrace/append-stream/pino')}'
    const stream = createTransport({ path: '/dev/full' }).on('error', () => {})
    stream.write('a\\n')
    const flushed = stream.flush()
    stream.end()
    await flushed.catch(({ code }) => console.log(code))`
  t.match(await runNode(t, script(body)), { code: 0, stdout: 'ENOSPC', stderr: /ENOSPC.*ENOSPC/s })
})

t.test('one piece may be larger than maxBufferedBytes', async (t) => {
  const [path, text] = [tempPath(t), 'line\n'.repeat(100)]
  await pipeline([text], createTransport({ path, maxBufferedBytes: 50 }))
  t.equal(textOf(path), text)
})

t.test('the path is required', async (t) => {
  t.throws(() => createTransport({ file: 'app.log' }), /needs options.path, in place of file/)
})

t.test('a target that fails leaves the other targets working', async (t) => {
  const path = tempPath(t)
  const targets = [target({ path: '/dev/full', retry: false }), target({ path })]
  const body = `
    const alive = setInterval(() => {}, 1000)
    transport.on('error', ({ message }) => { console.log(message); log(2); clearInterval(alive) })
    log(1)`
  t.match(await run(t, { targets }, body), { code: 0, stdout: /^ENOSPC.*\n$/ })
  t.same(numbers(textOf(path)), [0, 0, 1])
})

t.test(
  "a 'warning' keeps its fields, and logger.flush() without a callback is harmless",
  async (t) => {
    const body = `
    transport.once('warning', ({ code, syscall }) => { console.log(code, syscall); transport.unref() })
    transport.on('ready', () => logger.flush(() => { transport.ref(); log(1) }))
    logger.flush()`
    t.match(await run(t, target({ path: '/dev/full' }), body), { code: 0, stdout: 'ENOSPC write' })
  },
)

for (const pino of ['pino9', 'pino']) {
  for (const count of [1, 2]) {
    const start = (t, body, options) => {
      const paths = upTo(count).map(() => tempPath(t))
      const targets = paths.map((path) => target({ path, ...options }))
      const outcome = run(t, count === 1 ? targets[0] : { targets }, body, undefined, pino)
      return outcome.then((ended) => ({ ...ended, files: paths.map(textOf) }))
    }
    const title = `${pino}, targets: ${count}`

    // The worker's own tick would come too late, so this also shows that compat/thread-stream.ts works.
    for (const last of [
      `logger.fatal({ n: 50 })`,
      `logger.info({ n: 50 }); transport.flushSync()`,
    ]) {
      t.test(`${title}: the lines are in the file once ${last} returns`, async (t) => {
        const body = `log(50); ${last}; process.kill(process.pid, 'SIGKILL')`
        for (const text of (await start(t, body, { mkdir: true })).files)
          t.same(numbers(text), upTo(51))
      })
    }

    t.test(`${title}: a burst is batched, and survives an exit with fsync`, async (t) => {
      const body = `transport.on('ready', () => {
        log(20_000)
        process.on('exit', () => console.log(/syscw: (\\d+)/.exec(fs.readFileSync('/proc/self/io'))[1]))
        process.exit()
      })`
      const { files, stdout, code } = await start(t, body, { fsync: true })
      for (const text of files) t.equal(numbers(text).join(), upTo(20_000).join())
      t.ok(code === 0 && Number(stdout) > 0 && Number(stdout) < 2000, `${stdout.trim()} writes`)
    })

    t.test(`${title}: an ignored option is named, though the program exits at once`, async (t) => {
      const { stderr } = await start(t, 'process.exit()', { colour: true, shade: 1 })
      t.same(stderr.match(/(?<=ignores the option )\w+/g), ['colour', 'shade'])
    })
  }
}

t.test('so it is without the transport, unless warnings are off', async (t) => {
  const code = script(`
    import { AppendStream } from '${import.meta.resolve('@millrace/append-stream')}'
    new AppendStream('${tempPath(t)}', { colour: true })
    process.on('exit', () => new AppendStream('${tempPath(t)}', { shade: 1 }))
    process.exit()`)
  t.same((await runNode(t, code)).stderr.match(/(?<=ignores the option )\w+/g), ['colour', 'shade'])
  t.equal((await runNode(t, ['--no-warnings', ...code])).stderr, '')
})

t.test('an exit leaves a long compression to the next start', async (t) => {
  const path = tempPath(t)
  writeFileSync(path, '')
  truncateSync(path, 64 * 2 ** 30) // it is sparse, so it takes no room
  utimesSync(path, new Date(0), new Date(0))
  const body = `log(1); logger.flush(() => process.exit())`
  t.match(await run(t, target({ path, every: 'day', gzip: true }), body), { code: 0, stderr: /^$/ })
  t.same(readdirSync(dirname(path)).sort(), ['file', 'file.19700101T000000.000Z'])
})
