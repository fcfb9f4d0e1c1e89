import { once } from 'node:events'
import net from 'node:net'
import { text } from 'node:stream/consumers'
import tls from 'node:tls'
import { connect } from '@millrace/net'
import { closed, HOST, listen, until } from '@millrace/test-harness'
import t from 'tap'
import {
  ca,
  connectToPlain,
  deferred,
  echo,
  frame,
  identity,
  received,
  start,
  TCP,
  TLS,
  testEach,
  UNIX,
} from './transports.js'

/** A handler that changes to TLS after one line, and then goes on as `next`. */
const upgradeThen =
  (next, options = identity) =>
  async ({ input, output, startTls }) => {
    await input.readLine()
    output.write(['go', '\n'])
    await next(await startTls(options))
  }

async function upgrade(socket, options) {
  socket.write('STARTTLS\n')
  await once(socket, 'data')
  return tls.connect({ socket, host: HOST, ca, ...options })
}

/** Relays to `port`, and lets `change` alter or hold back what the client sends. */
const startRelay = (t, port, change) =>
  listen(
    t,
    net.createServer((near) => {
      const far = net.connect(port, HOST).on('error', () => near.destroy())
      far
        .pipe(near)
        .on('error', () => {})
        .on('data', (bytes) => far.write(change(bytes)))
    }),
  )

testEach(
  'a server changes to TLS, and closes the secured connection',
  async (t, kind) => {
    const { open, server, errors } = await start(t, kind, {}, upgradeThen(echo))
    const secure = await upgrade(await open())
    t.equal(await text(secure.end(frame('secret'))), `${frame('secret')}`)
    await server.close()
    t.same(errors, [])
  },
  [TCP, UNIX],
)

testEach(
  'a client changes to TLS, and its old wrappers are useless',
  async (t, kind) => {
    const { client, peer } = await connectToPlain(t, kind)
    const reply = text(new tls.TLSSocket(peer, { ...identity, isServer: true }).end('hello'))
    const secure = await client.startTls({ ca, host: HOST })
    t.same([secure.socket.authorized, `${await secure.input.readAll()}`], [true, 'hello'])
    t.same([await client.input.read(), client.input.error.code], [null, 'NET_SECURED'])
    t.equal(await client.output.write('clear'), false)
    await secure.output.write('secret')
    t.same([await client.close(), await reply], [true, 'secret'])
    await t.rejects(secure.startTls({ ca }), { code: 'NET_CLOSED' })
  },
  [TCP, UNIX],
)

t.test('startTls takes a secureContext', async (t) => {
  const options = { secureContext: tls.createSecureContext(identity) }
  const { open } = await start(
    t,
    TCP,
    {},
    upgradeThen(({ output }) => output.write('hi'), options),
  )
  for (let i = 0; i < 2; i++) t.equal(await text(await upgrade(await open())), 'hi')
})

for (const injected of ['x', 'MAIL FROM:<someone@a.test>\r\n']) {
  t.test(`${injected.length} bytes of clear text never pass as secured`, async (t) => {
    const { open, firstError } = await start(
      t,
      TCP,
      {},
      upgradeThen(() => t.fail('secured')),
    )
    const socket = await open()
    socket.write(`STARTTLS\n${injected}`)
    await once(socket, 'data')
    tls.connect({ socket, host: HOST, ca }).on('error', () => {})
    t.match((await firstError).error.code, /^ERR_SSL/)

    const { client, peer } = await connectToPlain(t, TCP)
    peer.write(`go\n${injected}`)
    await client.input.readLine()
    new tls.TLSSocket(peer, { ...identity, isServer: true }).on('error', () => {})
    await t.rejects(client.startTls({ ca }), { code: /^ERR_SSL|EPROTO/ })
    t.same([client.socket.destroyed, await client.close()], [true, false])
  })
}

t.test('a PROXY header can come in one packet with the handshake', async (t) => {
  const { server } = await start(t, TCP, {}, async ({ input, startTls }) => {
    const header = await input.readLine()
    await (await startTls(identity)).output.write(header)
  })
  const headers = [Buffer.from('PROXY UNKNOWN\r\n')]
  const port = await startRelay(t, server.port, (bytes) =>
    Buffer.concat([...headers.splice(0), bytes]),
  )
  t.equal(await text(tls.connect({ port, host: HOST, ca })), 'PROXY UNKNOWN')
})

for (const kind of [TLS, TCP]) {
  t.test(
    `a damaged record is an error, ${kind === TLS ? 'with tls' : 'after startTls'}`,
    async (t) => {
      const secured = deferred()
      const { server, firstError } = await start(t, kind, {}, async (connection) => {
        const secure = kind === TLS ? connection : await connection.startTls(identity)
        await secure.output.write('ready')
        secured.resolve(secure.input.readAll())
        await secured
      })
      let damage = 0
      const port = await startRelay(t, server.port, (bytes) =>
        bytes.fill(bytes.at(-1) ^ damage, bytes.length - 1),
      )
      const client = tls.connect({ port, host: HOST, ca }).on('error', () => {})
      await once(client, 'data')
      damage = 1
      client.write('upload')
      t.equal(await secured, null)
      t.match((await firstError).error.code, /^ERR_SSL/)
    },
  )
}

const HANDSHAKE_FAULTS = {
  'sends clear text': [(socket) => socket.write('GET / HTTP/1.1\r\n\r\n'), /^ERR_SSL/],
  'ends its side': [(socket) => socket.end(), 'ECONNRESET'],
  'is reset': [(socket) => socket.resetAndDestroy(), 'ECONNRESET'],
  'is silent': [() => {}, 'NET_HANDSHAKE_TIMEOUT', { timeout: 50 }],
  'is slow': [
    (socket) => socket.write('\x16'),
    'NET_HANDSHAKE_TIMEOUT',
    { tls: { ...identity, handshakeTimeout: 50 } },
  ],
}

for (const [fault, [cause, code, options]] of Object.entries(HANDSHAKE_FAULTS)) {
  t.test(`a client that ${fault} in the handshake is dropped and reported`, async (t) => {
    const { openPlain, server, errors, firstError } = await start(t, TLS, options, () =>
      t.fail('handled'),
    )
    const socket = await openPlain()
    cause(socket)
    await Promise.all([closed(socket.resume()), firstError])
    await server.close()
    t.equal(errors.length, 1)
    t.match(errors[0], code)
  })
}

t.test('a peer that had ended before startTls fails the handshake at once', async (t) => {
  const { open, firstError } = await start(t, TCP, {}, async ({ input, startTls }) => {
    await input.readAll()
    await startTls(identity)
  })
  await received((await open()).end('STARTTLS\n'))
  t.equal((await firstError).error.code, 'ECONNRESET')
})

t.test("a client's certificate is checked", async (t) => {
  const greet = ({ socket, output }) => output.write(`${socket.authorized}`)
  const trusting = await start(
    t,
    TCP,
    {},
    upgradeThen(greet, { ...identity, ca, requestCert: true }),
  )
  t.equal(await text(await upgrade(await trusting.open(), identity)), 'true')
  t.equal((await received(await upgrade(await trusting.open()))).text, '')
  t.match((await trusting.firstError).error.code, /PEER_DID_NOT_RETURN_A_CERTIFICATE/)

  const wary = await start(t, TCP, {}, upgradeThen(greet, { ...identity, requestCert: true }))
  t.equal((await received(await upgrade(await wary.open(), identity))).text, '')
  t.equal((await wary.firstError).error.code, 'SELF_SIGNED_CERT_IN_CHAIN')
})

t.test("a server's certificate and name are checked, and the name is sent", async (t) => {
  const names = []
  const SNICallback = (name, done) => done(null, names.push(name) && null)
  const { port } = (await start(t, TLS, { tls: { ...identity, SNICallback } }, echo)).server
  await t.rejects(connect({ port, tls: true }), { code: 'UNABLE_TO_VERIFY_LEAF_SIGNATURE' })
  await t.rejects(connect({ port, host: 'localhost', tls: { ca } }), {
    code: 'ERR_TLS_CERT_ALTNAME_INVALID',
  })
  t.same(names, ['localhost'])
  await t.rejects(connect({ port, tls: { minDHSize: -1 } }), /minDHSize/)
})

t.test('a handler that returns during its handshake leaves no socket', async (t) => {
  const securing = deferred()
  const { open } = await start(t, TCP, {}, ({ startTls }) =>
    securing.resolve(startTls(identity).catch((error) => error.code)),
  )
  await open().then(received, () => {})
  t.equal(await securing, 'NET_CLOSED')
})

t.test('a shutdown reaches a connection that is secured after it', async (t) => {
  const { open, server, errors } = await start(t, TCP, {}, upgradeThen(echo))
  const socket = await open()
  socket.write('STARTTLS\n')
  await until(() => socket.read())
  const closing = server.close({ timeout: Infinity })
  t.same(await received(tls.connect({ socket, host: HOST, ca })), { text: '', outcome: 'end' })
  await closing
  t.same(errors, [])
})
