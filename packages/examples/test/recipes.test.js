// Checks what docs/recipes.md promises about failures. Each test runs a recipe with its own
// clients in place of the demonstration.
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Log } from '@millrace/log'
import { runNode, startNode, tempFolder } from '@millrace/test-harness'
import t from 'tap'
import { examplesIn, root } from './fixtures/pages.js'

t.jobs = 2

/** The recipe that contains `word`, with its time limits cut to 200 ms. */
const recipe = (word) =>
  examplesIn('docs/recipes.md')
    .find(({ code }) => code.includes(word))
    .code.split('// Demonstration')[0]
    .replace(/\b[13]0_000\b(?!\n)/g, '200')

function programOf(t, code) {
  const folder = tempFolder(t)
  symlinkSync(join(root, 'packages/examples/node_modules'), join(folder, 'node_modules'))
  writeFileSync(join(folder, 'recipe.mjs'), code)
  return [join(folder, 'recipe.mjs')]
}

const run = (t, code, { cwd = tempFolder(t), under } = {}) =>
  runNode(t, programOf(t, code), { cwd, under, env: { PORT: '0' } })

t.test('the TCP server drops clients that are idle, send too much or stop mid-frame', async (t) => {
  const clients = `
    const open = () => connect(server.address().port, '127.0.0.1').resume()
    const [idle, large, cut] = [open(), open(), open()]
    large.write(Buffer.from([1, 0, 0, 0]))
    cut.end(Buffer.from([0, 0, 0, 9, 1]))
    await Promise.all([idle, large, cut].map((socket) => once(socket, 'close')))
    server.close()`
  const { code, stderr } = await run(t, recipe('readFrame').replace('200', '1000') + clients)
  t.equal(code, 0)
  t.same(stderr.match(/(?<=READABLE_)\w+/g).sort(), ['TIMEOUT', 'TOO_LONG', 'TRUNCATED'])
})

t.test('the Express stream refuses an id that the log cannot go on from', async (t) => {
  const clients = `
    for (const id of ['7', '-3', 'x']) {
      const url = 'http://127.0.0.1:' + server.address().port + '/events'
      const [reply] = await once(get(url, { headers: { 'last-event-id': id } }), 'response')
      console.log(reply.resume().statusCode)
    }
    server.close()
    await log.close()`
  t.match(await run(t, recipe('express') + clients), { code: 0, stdout: '410\n410\n410\n' })
})

t.test('the Web stream fails for a client that has stopped reading', async (t) => {
  const client = `
    const alive = setInterval(() => {}, 1000)
    const { body } = handle(new Request('http://localhost/events'))
    await log.appendBatch([1, 2, 3])
    await body.getReader().closed.catch((error) => console.log(error.code))
    clearInterval(alive)
    await log.close()`
  const outcome = await run(t, recipe('TransformStream') + client)
  t.match(outcome, { code: 0, stdout: 'WRITABLE_STALLED\n', stderr: /^$/ })
})

t.test('pino records an uncaught exception', async (t) => {
  const cwd = tempFolder(t)
  const crash = `setImmediate(() => { throw new Error('last words') })`
  t.match(await run(t, recipe('pino') + crash, { cwd }), { code: 1 })
  t.match(JSON.parse(readFileSync(join(cwd, 'logs/app.log'))), { level: 60, msg: 'last words' })
})

t.test('pino outlives a full disk, and then writes the lines that waited', async (t) => {
  const cwd = tempFolder(t)
  const fill = `
    const { execFileSync } = await import('node:child_process')
    const alive = setInterval(() => {}, 1000)
    for (let n = 0; n < 100; n++) logger.info({ n })
    await new Promise((resolve) => file.once('warning', resolve))
    execFileSync('prlimit', ['--fsize=unlimited', '--pid=' + process.pid])
    logger.flush(() => clearInterval(alive))`
  const under = ['prlimit', '--fsize=1000:unlimited']
  t.match(await run(t, recipe('pino') + fill, { cwd, under }), {
    code: 0,
    stderr: /^The log file: .*EFBIG/,
  })
  const lines = readFileSync(join(cwd, 'logs/app.log'), 'utf8').trim().split('\n')
  t.same(
    lines.map((line) => JSON.parse(line).n),
    [...Array(100).keys()],
  )
})

t.test('pino goes on after a failed compression', async (t) => {
  const cwd = tempFolder(t)
  mkdirSync(join(cwd, 'logs'))
  writeFileSync(join(cwd, 'logs/app.log.20200101T000000.000Z'), randomBytes(20_000))
  const later = `
    await new Promise((resolve) => file.once('warning', resolve))
    logger.info('still here')`
  const outcome = await run(t, recipe('pino') + later, { cwd, under: ['prlimit', '--fsize=10000'] })
  t.match(outcome, { code: 0, stderr: /^The log file: .*EFBIG/ })
  t.match(JSON.parse(readFileSync(join(cwd, 'logs/app.log'))), { msg: 'still here' })
})

for (const path of ['logs/app.log', '/dev/stdout']) {
  t.test(`pino to ${path} does not crash under | head`, async (t) => {
    const printUntilClosed = `
      for (let failures = 0; failures < 3; ) {
        logger.info('logged')
        file.emit('warning', new Error('printed'))
        if (await new Promise((resolve) => process.stdout.write('printed\\n', resolve))) failures++
        await new Promise(setImmediate)
      }`
    const under = ['bash', '-o', 'pipefail', '-c', '"$@" 2>&1 | head -n 1', 'bash']
    const code = recipe('pino').replace('logs/app.log', path) + printUntilClosed
    t.match(await run(t, code, { under }), { code: 0 })
  })
}

t.test('the worker goes on with the job that it was stopped in', async (t) => {
  const cwd = tempFolder(t)
  const first = `
    const original = perform
    perform = async (job, seq) => (seq === 2 && stop.abort(), original(seq === 2 ? {} : job, seq))
    await jobs.appendBatch([{ to: 'ada' }, { to: 'grace' }])`
  const second = `while (mailer.position < 2) await sleep(10); stop.abort()`
  const worker = recipe('mailer')
  t.match(await run(t, worker + first, { cwd }), { code: 0, stdout: /^job 1: mail to ada\n$/ })
  t.match(await run(t, worker + second, { cwd }), { code: 0, stdout: /^job 2: mail to grace\n$/ })
})

t.test('the worker moves a record that is not JSON to the failed jobs', async (t) => {
  const cwd = tempFolder(t)
  const bad = [Buffer.from('{"to":'), Buffer.from([0xff, 0]), Buffer.alloc(0)]
  await Log.create(join(cwd, 'jobs'), {}, (log) => log.appendBatch([...bad, '{"to":"ada"}']))
  const finish = `while (mailer.position < 4) await sleep(10); stop.abort()`
  const outcome = await run(t, recipe('mailer') + finish, { cwd })
  t.match(outcome, { code: 0, stdout: /^job 4: mail to ada\n$/ })
  const failed = await Log.open(join(cwd, 'failed-jobs'), { encoding: 'json', readOnly: true })
  for (const [i, bytes] of bad.entries()) {
    const { seq, base64 } = (await failed.get(i + 1)).value
    t.same([seq, base64], [i + 1, bytes.toString('base64')])
  }
  await failed.close()
})

for (const folder of ['missing', 'empty']) {
  t.test(`a worker waits for the producer while the folder is ${folder}`, async (t) => {
    const cwd = tempFolder(t)
    if (folder === 'empty') mkdirSync(join(cwd, 'jobs'))
    const code = recipe('mailer').replace('encoding, retention', 'encoding, readOnly: true')
    const worker = startNode(t, programOf(t, code), { cwd })
    t.match(`${await once(worker.stderr, 'data')}`, /^Waiting for the producer .*jobs\n$/)
    const jobs = await Log.open(join(cwd, 'jobs'), { encoding: 'json' })
    await jobs.append({ to: 'ada' })
    await jobs.close()
    t.equal(`${await once(worker.stdout, 'data')}`, 'job 1: mail to ada\n')
    worker.kill('SIGTERM')
    t.same(await once(worker, 'exit'), [0, null])
  })
}

t.test('the worker goes on running while it has no jobs', async (t) => {
  // This timer keeps no process alive, so it fires only if the recipe does.
  const later = `setTimeout(() => jobs.append({ to: 'ada' }), 300).unref()`
  const worker = startNode(t, programOf(t, recipe('mailer') + later), { cwd: tempFolder(t) })
  const exited = once(worker, 'exit')
  t.equal(`${await Promise.race([once(worker.stdout, 'data'), exited])}`, 'job 1: mail to ada\n')
  worker.kill('SIGTERM')
  t.same(await exited, [0, null])
})

const POST = `const post = httpRequest('http://127.0.0.1:' + server.address().port, { method: 'POST' })`

t.test('a shutdown cuts a request that outlasts the deadline', async (t) => {
  const client = `${POST}
    post.write('never finished')
    await once(server, 'request')
    stop.abort()
    console.log((await once(post, 'error'))[0].code)`
  const server = recipe('orders').replace('stallTimeout: 200', '')
  t.match(await run(t, server + client), { code: 0, stdout: 'ECONNRESET\n' })
})

t.test('a failed disk gives a 503, and exit code 1', async (t) => {
  const client = `${POST}
    console.log((await once(post.end(Buffer.alloc(20_000)), 'response'))[0].resume().statusCode)`
  const server = recipe('orders').replace(/\b200\b/g, '30_000')
  const outcome = await run(t, server + client, { under: ['prlimit', '--fsize=10000'] })
  t.match(outcome, { code: 1, stdout: '503\n', stderr: /^EFBIG/ })
})
