import { once } from 'node:events'
import net from 'node:net'
import { PassThrough } from 'node:stream'
import tls from 'node:tls'
import { Readable } from '@millrace/readable'
import {
  HOST,
  library,
  listen,
  listenerCounts,
  nextTurn,
  readAll,
  script,
  socketPair,
  startNode,
  until,
} from '@millrace/test-harness'
import t from 'tap'

const IMPORT = `import { Readable } from '${import.meta.resolve('@millrace/readable')}'`

async function pausedSocketPair(t) {
  const server = net.createServer({ pauseOnConnect: true })
  const client = net.connect({ host: HOST, port: await listen(t, server) })
  t.teardown(() => client.destroy())
  return [client, (await once(server, 'connection'))[0]]
}

function passThrough(Class) {
  const stream = new Class()
  return [stream, stream]
}

const pairs = {
  socket: socketPair,
  PassThrough: () => passThrough(PassThrough),
  'readable-stream 3': () => passThrough(library('readable-stream-3').PassThrough),
}

async function byDataEvents(stream) {
  const chunks = []
  await once(
    stream.on('data', (chunk) => chunks.push(chunk)),
    'end',
  )
  return chunks.join('')
}

const nextReaders = {
  "a 'data' listener": byDataEvents,
  'pipe()': (stream) => readAll(stream.pipe(new PassThrough())),
  'for await': readAll,
  'a second wrapper': (stream) => new Readable(stream).readAll(),
}

for (const [kind, open] of Object.entries(pairs)) {
  for (const [name, readRest] of Object.entries(nextReaders)) {
    t.test(`${kind}: after release(), ${name} gets every unread byte`, async (t) => {
      for (const [sent, later] of [
        ['head\nrest', false],
        ['head\nrest', true],
        ['head\n', false],
        ['head\n', true],
      ]) {
        const [near, far] = await open(t)
        const input = new Readable(far)
        near.write(sent)
        await input.readUntil('\n')
        input.release()
        near.end('!')
        if (later) await nextTurn(await nextTurn())
        t.equal(`${await readRest(far)}`, `${sent.slice(5)}!`)
      }
    })
  }

  t.test(`${kind}: release() leaves the flow and the listeners as they were`, async (t) => {
    const setUps = [() => {}, (s) => s.pause(), (s) => s.resume(), (s) => s.on('data', () => {})]
    for (const setUp of setUps) {
      const [near, far] = await open(t)
      await nextTurn(setUp(far))
      const stateOf = () => [far.readableFlowing, far.isPaused(), listenerCounts(far)]
      const before = stateOf()
      const input = new Readable(far)
      const read = input.read(1)
      near.write('ab')
      await read
      input.release()
      t.same(stateOf(), before)
      await nextTurn()
      t.same(stateOf(), before)
    }
  })

  t.test(`${kind}: a pause() just after release() holds`, async (t) => {
    const [, far] = await open(t)
    new Readable(far).release()
    await nextTurn(far.on('data', () => {}).pause())
    t.equal(far.readableFlowing, false)
  })

  t.test(`${kind}: middleware that replaces on() does not get in the way`, async (t) => {
    const replacements = [
      () => () => {},
      (on) =>
        function (event, listener) {
          return on.call(this, event, (...args) => listener(...args))
        },
    ]
    for (const replace of replacements) {
      const [near, far] = await open(t)
      far.on = replace(far.on)
      const before = listenerCounts(far)
      const input = new Readable(far)
      const read = input.read(1)
      await nextTurn()
      near.write('ab')
      t.equal(`${await read}`, 'a')
      input.release()
      t.same(listenerCounts(far), before)
      const rest = new Readable(far).readAll()
      near.end('c')
      t.equal(`${await rest}`, 'bc')
    }
  })
}

for (const [kind, open] of Object.entries({ socket: socketPair, paused: pausedSocketPair })) {
  t.test(`${kind}: TLS starts on a released socket, with its first bytes in hand`, async (t) => {
    for (const early of [true, false]) {
      const [client, server] = await open(t)
      const [psk, ciphers] = [Buffer.alloc(32, 7), 'PSK+HIGH']
      const input = new Readable(server)
      await new Promise((resolve) => client.write('STARTTLS\r\n', resolve))
      const connect = () =>
        tls
          .connect({
            socket: client,
            ciphers,
            pskCallback: () => ({ psk, identity: 'test' }),
            checkServerIdentity: () => undefined,
          })
          .end('secret')
      if (early) connect()
      await until(() => !early || server.bytesRead > 10)
      await input.readUntil('\r\n')
      input.release()
      const secure = new tls.TLSSocket(server, { isServer: true, ciphers, pskCallback: () => psk })
      if (!early) connect()
      t.equal(`${await new Readable(secure).readAll()}`, 'secret')
    }
  })
}

const programs = {
  'after a line': "await input.readUntil('\\n'); input.release()",
  'with nothing left in hand': 'await input.read(); input.release()',
  'without a read': 'input.release()',
  'with a read waiting': 'await input.read(); input.read({ timeout: 600_000 }); input.release()',
  'after a stall': 'await input.read(); input.release(); await wrap({ stallTimeout: 1 }).read()',
  twice:
    'await input.read(1); input.release(); const next = wrap(); await next.read(1); next.release()',
  'after a pause': 'const all = input.read(4); process.stdin.pause(); await all; input.release()',
}

for (const [name, program] of Object.entries(programs)) {
  t.test(`stdin that is let go ${name} does not hold the process`, async (t) => {
    const child = startNode(
      t,
      script(`${IMPORT}
        const wrap = (options) => new Readable(process.stdin, options)
        const input = wrap()
        ${program}`),
    )
    child.stdin.on('error', () => {}).write('a\nb\n')
    t.same(await once(child, 'exit'), [0, null])
  })
}

t.test('stdin can be read again at once after release()', async (t) => {
  const child = startNode(
    t,
    script(`${IMPORT}
      const input = new Readable(process.stdin)
      await input.read(1)
      input.release()
      process.stdin.pipe(process.stdout)`),
  )
  const output = new Readable(child.stdout)
  child.stdin.write('ab')
  t.equal(`${await output.read()}`, 'b')
  child.stdin.end('c')
  t.equal(`${await output.readAll()}`, 'c')
})

t.test('a socket that only the wrapper made read does not hold the process', async (t) => {
  const child = startNode(
    t,
    script(`${IMPORT}
      import { createServer } from 'node:net'
      const server = createServer({ pauseOnConnect: true }, async (socket) => {
        server.close()
        const input = new Readable(socket)
        await input.read(1)
        input.release()
      })
      server.listen(0, '${HOST}', () => console.log(String(server.address().port)))`),
  )
  const port = Number(await new Readable(child.stdout).readUntil('\n'))
  const client = net.connect({ host: HOST, port }).on('error', () => {})
  t.teardown(() => client.destroy())
  client.write('ab')
  t.same(await once(child, 'exit'), [0, null])
})

t.test("a stdin like that of Bun or Deno gets a 'pause', unless something reads it", async (t) => {
  const [idle, read] = [0, 1].map(() => Object.assign(new PassThrough(), { fd: 0 }))
  for (const stdin of [read, idle]) new Readable(stdin).release()
  new Readable(read.on('pause', () => t.fail('paused')))
  await once(idle, 'pause')
  t.equal(idle.readableFlowing, null)
})
