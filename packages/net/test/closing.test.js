// How a connection ends when its handler returns or throws, and when a client closes.
import { once } from 'node:events'
import { closed, isPending, patternBytes, readAll } from '@millrace/test-harness'
import {
  connectToPlain,
  deferred,
  echo,
  flood,
  frame,
  received,
  start,
  TCP,
  TLS,
  testEach,
} from './transports.js'

testEach('all that a handler wrote is sent, awaited or not, and then the end', async (t, kind) => {
  const large = patternBytes(8 * 2 ** 20)
  const { open, server, errors } = await start(t, kind, {}, ({ output }) => {
    for (const chunk of ['a', 'b', large, 'c']) output.write(chunk)
  })
  t.ok(
    (await readAll(await open())).equals(
      Buffer.concat([Buffer.from('ab'), large, Buffer.from('c')]),
    ),
  )
  await server.close()
  t.same(errors, [])
})

testEach('a reply follows the end of the request', async (t, kind) => {
  const { open } = await start(t, kind, {}, async ({ input, output }) => {
    await output.write(`${(await input.readAll()).length}`)
  })
  t.same(await received((await open()).end('four')), { text: '4', outcome: 'end' })
})

testEach('every reply reaches a peer that is still sending', async (t, kind) => {
  const { open, firstError } = await start(t, kind, { maxBytes: 100_000 }, echo)
  const socket = await open()
  const requests = Buffer.concat(Array(20).fill(frame(patternBytes(50_000))))
  socket.write(Buffer.concat([requests, frame(Buffer.alloc(16 * 2 ** 20))]))
  t.same(await received(socket), { text: requests.toString('latin1'), outcome: 'end' })
  t.equal((await firstError).error.code, 'READABLE_TOO_LONG')
})

testEach('a peer that reads only once it has sent everything gets its reply', async (t, kind) => {
  const large = Buffer.alloc(16 * 2 ** 20)
  const { open } = await start(t, kind, {}, ({ output }) => void output.write(large))
  const socket = await open()
  await new Promise((resolve) => socket.write(large, resolve))
  t.equal((await readAll(socket)).length, large.length)
})

testEach('a peer that never stops sending is dropped in the end', async (t, kind) => {
  const { open } = await start(t, kind, {}, ({ output }) => output.write('bye'))
  const socket = await open({ allowHalfOpen: true })
  const trickle = setInterval(() => socket.write('more'), 5)
  t.teardown(() => clearInterval(trickle))
  t.same(await received(socket), { text: 'bye', outcome: 'end' })
  await closed(socket)
})

testEach('a handler that throws loses only its own connection', async (t, kind) => {
  const { open, errors } = await start(t, kind, {}, async ({ input, output }) => {
    const line = await input.readLine()
    await output.write('half')
    if (line === 'throw') throw new Error('a bug')
  })
  const [unlucky, other] = [await open(), await open()]
  unlucky.write('throw\n')
  t.same(await received(unlucky), { text: 'half', outcome: kind.resets ? 'ECONNRESET' : 'end' })
  t.same(await received(other.end('return\n')), { text: 'half', outcome: 'end' })
  t.same(errors, ['a bug'])
})

testEach(
  'work left behind by a handler that threw cannot end the output',
  async (t, kind) => {
    const ended = deferred()
    const { open } = await start(t, kind, {}, ({ output }) => {
      setImmediate(() => ended.resolve(output.end()))
      throw new Error('a bug')
    })
    t.equal((await received(await open())).outcome, 'ECONNRESET')
    t.equal(await ended, false)
  },
  [TCP, TLS],
)

testEach('a handler may end, release or close its connection itself', async (t, kind) => {
  const endings = [
    ({ output }) => output.end(),
    ({ output }) => output.release(),
    ({ input }) => input.release(),
    ({ close }) => close(),
    (connection) => connection[Symbol.asyncDispose](),
  ]
  const { open, server, errors } = await start(t, kind, {}, async (connection) => {
    const ending = endings[await connection.input.readLine()]
    connection.output.write(['a', 'b'])
    await ending(connection)
  })
  for (const index of endings.keys()) {
    const socket = await open()
    socket.write(`${index}\n`)
    t.same(await received(socket), { text: 'ab', outcome: 'end' }, `${endings[index]}`)
  }
  await server.close()
  t.same(errors, [])
})

testEach("a client's close() delivers an upload to a peer that has sent too", async (t, kind) => {
  const { client, peer } = await connectToPlain(t, kind)
  const upload = patternBytes(8 * 2 ** 20)
  peer.write(Buffer.alloc(2 ** 20)) // the client never reads this
  client.output.write(upload)
  const closing = client.close()
  t.ok((await readAll(peer.iterator({ destroyOnReturn: false }))).equals(upload))
  t.ok(await isPending(closing), 'it waits for the end of the peer')
  peer.end()
  t.same([await closing, client.error, client.input.error], [true, null, null])
  t.same([client.socket.destroyed, client.signal.reason.code], [true, 'NET_CLOSED'])
  t.equal(client.close(), closing)
})

testEach('close() gives false if the peer leaves in the middle of an upload', async (t, kind) => {
  const { client, peer } = await connectToPlain(t, kind)
  client.output.write(Buffer.alloc(32 * 2 ** 20))
  const closing = client.close()
  await once(peer, 'readable')
  peer.vanish()
  t.equal(await closing, false)
  t.match(client.error.code, /ECONNRESET|EPIPE/)
})

testEach(
  'close() gives false if the peer resets after our end',
  async (t, kind) => {
    const { client, peer } = await connectToPlain(t, kind)
    const closing = client.close()
    await once(peer.resume(), 'end')
    peer.vanish()
    t.same([await closing, client.error.code], [false, 'ECONNRESET'])
  },
  [TCP, TLS],
)

testEach('close() gives false for a write to a peer that had closed', async (t, kind) => {
  const { client, peer } = await connectToPlain(t, kind)
  peer.destroy()
  await client.input.read()
  await client.output.write('lost')
  t.equal(await client.close(), false)
  t.match(client.error.code, /ECONNRESET|EPIPE/)
})

testEach('a read that close() stops does not look like the end', async (t, kind) => {
  const { client, peer } = await connectToPlain(t, kind)
  flood(peer.on('end', () => peer.end()).resume(), Buffer.alloc(1000))
  await client.input.peek(1)
  const all = client.input.readAll({ maxBytes: Infinity })
  t.equal(await client.close(), true)
  t.same([await all, client.input.error.code, client.error], [null, 'NET_CLOSED', null])
})
