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

/** What the clients below use. They are plain sockets, whatever the recipe imports. */
const CLIENT_TOOLS = `
  const net = await import('node:net')
  const [{ Readable: Input }, { Writable: Output }] = [
    await import('@millrace/readable'),
    await import('@millrace/writable'),
  ]
  const next = (emitter, name) => new Promise((resolve) => emitter.once(name, resolve))
  function open(port, options) {
    const socket = net.connect({ port, host: '127.0.0.1', ...options })
    return { socket, input: new Input(socket), output: new Output(socket) }
  }
  async function listen(options, onSocket) {
    const listener = net.createServer(options, onSocket).listen(0, '127.0.0.1').unref()
    await next(listener, 'listening')
    return { host: '127.0.0.1', port: listener.address().port }
  }
`

/** Runs a TCP recipe with `clients`, which must exit with 0 and print `stdout`. Gives stderr. */
async function check(t, code, clients, stdout) {
  const outcome = await run(t, code + CLIENT_TOOLS + clients)
  t.same({ code: outcome.code, stdout: outcome.stdout }, { code: 0, stdout }, outcome.stderr)
  return outcome.stderr
}

const withLimit = (code, ms) => code.replace(/\b200\b/g, ms)
const FRAMED = recipe('const answer')

t.test('the TCP server drops clients that are idle, send too much or stop mid-frame', async (t) => {
  const clients = `
    const [idle, large, cut] = [open(server.port), open(server.port), open(server.port)]
    large.socket.write(Buffer.from([1, 0, 0, 0]))
    cut.socket.end(Buffer.from([0, 0, 0, 9, 1]))
    await Promise.all([idle, large, cut].map(({ input }) => input.readAll()))
    await server.close()`
  const stderr = await check(t, withLimit(FRAMED, 1000), clients, '')
  t.same(stderr.match(/(?<=READABLE_)\w+/g).sort(), ['TIMEOUT', 'TOO_LONG', 'TRUNCATED'])
})

for (const [name, code, port] of [
  ['the TCP server', FRAMED, 'server.port'],
  ['the bare socket', recipe('socket.resume()'), 'server.address().port'],
]) {
  t.test(`${name} delivers all 20 replies to a client that then sends too much`, async (t) => {
    // The client reads nothing until it has sent everything, so a reset would lose replies.
    const client = `
      const { input, output } = open(${port})
      await output.writeFrame([...Array(20).fill(Buffer.alloc(10_000)), Buffer.alloc(2 ** 24)])
      let count = 0
      for await (const reply of input.frames()) count++
      console.log(count, input.error, output.error)
      server.close()`
    await check(t, withLimit(code, 30_000), client, '20 null null\n')
  })

  t.test(`${name} resets a client that stops reading`, async (t) => {
    const client = `
      const { output } = open(${port})
      while (await output.writeFrame(Buffer.alloc(60_000)));
      console.log(/ECONNRESET|EPIPE/.test(output.error.code))
      server.close()`
    await check(t, code, client, 'true\n')
  })
}

t.test("a handler's exception is no clean end, and the TCP server goes on", async (t) => {
  const clients = `
    answer = async (request) => Buffer.from(JSON.parse(request))
    for (const request of ['not JSON', '"JSON"']) {
      const { input, output } = open(server.port)
      await output.writeFrame(Buffer.from(request))
      console.log(String((await input.readFrame()) ?? input.error?.code))
    }
    await server.close()`
  const code = withLimit(FRAMED, 30_000).replace('const answer', 'let answer')
  t.match(await check(t, code, clients, 'ECONNRESET\nJSON\n'), /^Dropped a client: SyntaxError/)
})

/** An echo server that sends nothing until `resume()` is called, and a client of it. */
const HELD_ECHO = `
  let resume
  const resumed = new Promise((resolve) => (resume = resolve))
  const address = await listen({}, (socket) => resumed.then(() => socket.pipe(socket)))
  const client = await openClient(address)
  const show = (request) => request.catch((error) => error.code ?? error.message).then(console.log)
`
const PIPELINING = recipe('openClient')

t.test('each concurrent request gets its own reply, also under back-pressure', async (t) => {
  const callers = `${HELD_ECHO}
    const texts = Array.from({ length: 300 }, (_, i) => String(i).repeat(i % 3 ? 1 : 50_000))
    const replies = texts.map((text) => client.request(text, 30_000))
    await client.request(42).catch((error) => console.log(error.name))
    replies.push(client.request('last', 30_000))
    resume()
    console.log((await Promise.all(replies)).join() === [...texts, 'last'].join())
    await client.close()`
  await check(t, withLimit(PIPELINING, 30_000), callers, 'TypeError\ntrue\n')
})

t.test("a reply that misses its request's timeout never answers a later request", async (t) => {
  const callers = `${HELD_ECHO}
    const [first, second] = [client.request('first', 1), client.request('second')]
    await show(first)
    const third = client.request('third')
    resume()
    await show(second)
    await show(third)
    await client.close()`
  await check(t, withLimit(PIPELINING, 30_000), callers, 'No reply in time\nsecond\nthird\n')
})

t.test("after the connection's timeout, every request fails", async (t) => {
  const callers = `${HELD_ECHO}
    await show(client.request('first'))
    resume()
    await show(client.request('second'))
    await client.close()`
  await check(t, PIPELINING, callers, 'READABLE_TIMEOUT\nREADABLE_TIMEOUT\n')
})

t.test('a request fails when the server closes without a reply', async (t) => {
  const caller = `
    const client = await openClient(await listen({}, (socket) => socket.resume().end()))
    await client.request('lost').catch((error) => console.log(error.message))
    await client.close()`
  await check(t, withLimit(PIPELINING, 30_000), caller, 'The server has closed\n')
})

t.test('clear text behind STARTTLS fails the handshake', async (t) => {
  const clients = `
    const { connect: connectTls } = await import('node:tls')
    for (const injected of ['', 'injected\\r\\n']) {
      const { socket, input } = open(server.port)
      socket.write('STARTTLS\\r\\n' + injected)
      await input.readLine()
      input.release()
      const pskCallback = () => ({ psk, identity: 'test' })
      const secure = connectTls({ ...tls, socket, pskCallback, checkServerIdentity() {} })
      console.log(await new Input(secure).readLine())
    }
    await server.close()`
  await check(t, recipe('startTls'), clients, 'hello over TLS\nnull\n')
})

t.test('the proxy passes a half-close on, and drops the pair once it is idle', async (t) => {
  const client = `
    const answerAtEnd = (socket) =>
      socket.unref().resume().on('error', () => {}).on('end', () => socket.write('answer\\n'))
    const proxy = await serveProxy(await listen({ allowHalfOpen: true }, answerAtEnd))
    const { input, output } = open(proxy.port)
    await output.end('question')
    console.log(await input.readLine(), await input.readLine(), input.error?.code)
    await proxy.close()`
  const code = recipe('serveProxy').replace('?? 0', '?? 0, stallTimeout: 500')
  await check(t, code, client, 'answer null ECONNRESET\n')
})

t.test('SIGTERM ends an idle TCP client, and resets one that outlasts the deadline', async (t) => {
  const clients = `
    const [idle, slow] = [open(server.port), open(server.port)]
    idle.socket.write('a\\ntext\\n')
    await idle.input.readLine()
    slow.socket.write('b\\ntext\\nnever finished\\n')
    await slow.input.readLine()
    process.kill(process.pid, 'SIGTERM')
    for (const { input } of [idle, slow]) console.log(await input.read(), input.error?.code)
    console.log(log.lastSeq)`
  const printed = 'null undefined\nnull ECONNRESET\n2\n'
  t.equal(await check(t, withLimit(recipe('nextRequest'), 1000), clients, printed), '')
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
  const second = `await (await import('@millrace/test-harness')).until(() => mailer.position >= 2); stop.abort()`
  const worker = recipe('mailer')
  t.match(await run(t, worker + first, { cwd }), { code: 0, stdout: /^job 1: mail to ada\n$/ })
  t.match(await run(t, worker + second, { cwd }), { code: 0, stdout: /^job 2: mail to grace\n$/ })
})

t.test('the worker moves a record that is not JSON to the failed jobs', async (t) => {
  const cwd = tempFolder(t)
  const bad = [Buffer.from('{"to":'), Buffer.from([0xff, 0]), Buffer.alloc(0)]
  await Log.create(join(cwd, 'jobs'), {}, (log) => log.appendBatch([...bad, '{"to":"ada"}']))
  const finish = `await (await import('@millrace/test-harness')).until(() => mailer.position >= 4); stop.abort()`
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
