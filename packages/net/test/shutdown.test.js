import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { closed, isPending, nextTurn, quickSink, SEED, until } from '@millrace/test-harness'
import { Writable } from '@millrace/writable'
import fc from 'fast-check'
import t from 'tap'
import {
  deferred,
  echo,
  flood,
  frame,
  received,
  start,
  TCP,
  TLS,
  testEach,
  UNIX,
} from './transports.js'

/** Starts a server and one client, and waits until the handler runs. */
async function connected(t, kind, handler, settings) {
  const accepted = deferred()
  const started = await start(t, kind, {}, (connection) => {
    accepted.resolve(connection)
    return handler(connection)
  })
  const socket = await started.open(settings)
  return { ...started, socket, connection: await accepted }
}

/** Each request is a line with a count, and then that many lines. */
async function countedLines({ input, output, nextRequest }) {
  while (await nextRequest()) {
    const lines = []
    for (let left = Number(await input.readLine()); left > 0; left--)
      lines.push(await input.readLine())
    await output.write(`${lines}\n`)
  }
}

const FOR_EVER = { timeout: Infinity }

for (const handler of [echo, countedLines]) {
  testEach(
    `an idle connection of ${handler.name} ends, even if its peer does not`,
    async (t, kind) => {
      const { server, socket, connection, errors, open } = await connected(t, kind, handler, {
        allowHalfOpen: true,
      })
      const closing = server.close(FOR_EVER)
      t.equal(connection.signal.reason.code, 'NET_SHUTDOWN')
      await t.rejects(open(), { code: kind === UNIX ? 'ENOENT' : 'ECONNREFUSED' })
      t.same(await received(socket), { text: '', outcome: 'end' })
      await closing
      t.same([connection.input.error.code, connection.socket.destroyed], ['NET_SHUTDOWN', true])
      t.same(errors, [])
    },
  )
}

testEach(
  'a request that is being handled gets its reply, and the next is not started',
  async (t, kind) => {
    const [handling, gate] = [deferred(), deferred()]
    const { server, socket } = await connected(t, kind, async ({ input, output }) => {
      for await (const line of input.lines()) {
        handling.resolve()
        await gate
        await output.write(line)
      }
    })
    socket.write('one\ntwo\nthree\n')
    await handling
    const closing = server.close(FOR_EVER)
    gate.resolve()
    t.same(await received(socket), { text: 'one', outcome: 'end' })
    await closing
  },
)

testEach('a request that has begun to arrive gets its reply', async (t, kind) => {
  const { server, socket, errors } = await connected(t, kind, echo)
  await new Promise((resolve) => socket.write(frame('whole').subarray(0, 6), resolve))
  const closing = server.close(FOR_EVER) // those bytes may still be with the kernel
  t.ok(await isPending(closing))
  socket.write(Buffer.concat([Buffer.from('ole'), frame('next')]))
  t.same(await received(socket), { text: `${frame('whole')}`, outcome: 'end' })
  await closing
  t.same(errors, [])
})

testEach('after nextRequest(), a request of several reads is completed', async (t, kind) => {
  const { server, socket } = await connected(t, kind, countedLines)
  const replies = received(socket)
  socket.write('1\na\n3\nb\n')
  await once(socket, 'data')
  const closing = server.close(FOR_EVER)
  t.ok(await isPending(closing))
  socket.write('c\nd\n1\nunwanted\n')
  t.same(await replies, { text: 'a\nb,c,d\n', outcome: 'end' })
  await closing
})

t.test('nextRequest() takes a timeout of its own, and gives false at the end', async (t) => {
  const { socket, connection } = await connected(t, TCP, ({ signal }) => once(signal, 'abort'))
  await t.rejects(connection.nextRequest({ timeout: 1 }), { code: 'READABLE_TIMEOUT' })
  socket.end()
  t.same([await connection.nextRequest(), connection.error], [false, null])
})

testEach('half an upload that is read in chunks has an error', async (t, kind) => {
  const { server, socket, connection } = await connected(t, kind, async ({ input, output }) => {
    for await (const _ of input) await output.write('.')
  })
  socket.write('half')
  await once(socket, 'data')
  await server.close(FOR_EVER)
  t.equal(connection.input.error.code, 'NET_SHUTDOWN')
})

testEach('an upload in one copyTo() is completed', async (t, kind) => {
  const sink = quickSink()
  const { server, socket } = await connected(t, kind, async ({ input, output }) => {
    await output.write(`${await input.copyTo(new Writable(sink))}`)
  })
  socket.write('first')
  await until(() => sink.chunks.length > 0)
  const closing = server.close(FOR_EVER)
  t.ok(await isPending(closing))
  t.same(await received(socket.end(' half')), { text: 'true', outcome: 'end' })
  t.equal(sink.chunks.join(''), 'first half')
  await closing
})

testEach('a wait on the signal ends, and is no error', async (t, kind) => {
  const { server, errors } = await connected(t, kind, ({ signal }) => sleep(1e9, null, { signal }))
  await server.close(FOR_EVER)
  t.same(errors, [])
})

testEach('at the timeout, what is left is aborted or given up', async (t, kind) => {
  const upload = deferred()
  const { server, socket, connection, errors } = await connected(t, kind, async ({ input }) => {
    upload.resolve(input.readAll())
    await new Promise(() => {})
  })
  socket.write('half')
  await until(() => connection.input.buffered > 0)
  const outcome = received(socket)
  const patient = server.close(FOR_EVER)
  await Promise.all([server.close({ timeout: 20 }), patient])
  t.same([await upload, connection.input.error.code], [null, 'NET_SHUTDOWN'])
  t.equal((await outcome).outcome, kind.resets ? 'ECONNRESET' : 'end')
  t.same(errors, [])
})

t.test('at the timeout, a handshake is aborted too', async (t) => {
  const { server, open, openPlain, errors } = await start(t, TLS, {}, echo)
  const silent = await openPlain()
  await open() // by now, the earlier one has been accepted
  await Promise.all([server.close({ timeout: 20 }), closed(silent.resume())])
  t.same(errors, [])
})

testEach('under a flood, each request that was handled is answered', async (t, kind) => {
  let handled = 0
  const { server, open } = await start(t, kind, {}, async ({ input, output }) => {
    for await (const _ of input.frames()) {
      await nextTurn()
      handled++
      await output.write('.')
    }
  })
  const sockets = await Promise.all([open(), open(), open()])
  const replies = Promise.all(sockets.map(received))
  for (const socket of sockets) flood(socket, Buffer.alloc(4000))
  await until(() => handled > 500)
  await server[Symbol.asyncDispose]()
  t.equal((await replies).map(({ text }) => text).join('').length, handled)
})

const peer = fc.record({
  requests: fc.array(fc.oneof(fc.string(), fc.constant('throw'), fc.constant('x'.repeat(200))), {
    maxLength: 6,
  }),
  /** The peer sends this share of its bytes, in pieces of `piece`, and then does `then`. */
  share: fc.constantFrom(1, 1, 0.7, 0.3),
  piece: fc.integer({ min: 3, max: 300 }),
  last: fc.constantFrom('end', 'wait', 'vanish', 'destroy'),
})

testEach("any mix of peers' faults and a shutdown", async (t, kind) => {
  const property = fc.asyncProperty(
    fc.array(peer, { minLength: 1, maxLength: 5 }),
    fc.nat(25),
    async (peers, turns) => {
      const [connections, reported, handled] = [[], [], peers.map(() => [])]
      const options = { maxBytes: 100, onError: (_, connection) => reported.push(connection) }
      const { server, open } = await start(t, kind, options, async (connection) => {
        connections.push(connection)
        const id = Number(await connection.input.readFrame())
        await connection.output.write('>')
        for await (const request of connection.input.frames()) {
          await nextTurn()
          if (`${request}` === 'throw') throw new Error('asked for')
          handled[id].push(`${request}`)
          await connection.output.writeFrame(request)
        }
      })
      const sockets = await Promise.all(peers.map(() => open()))
      await Promise.all(
        sockets.map((socket, id) => socket.write(frame(`${id}`)) && once(socket, 'data')),
      )
      const playing = peers.map(async ({ requests, share, piece, last }, id) => {
        const [socket, all] = [sockets[id], Buffer.concat(requests.map(frame))]
        const [replies, bytes] = [received(socket), all.subarray(0, all.length * share)]
        for (let at = 0; at < bytes.length && socket.writable; at += piece) {
          socket.write(bytes.subarray(at, at + piece))
          await nextTurn()
        }
        if (last !== 'wait' && socket.writable) socket[last]()
        return replies
      })
      for (let turn = 0; turn < turns; turn++) await nextTurn()
      await server.close({ timeout: 100 })

      const results = await Promise.all(playing)
      for (const [id, { requests, last }] of peers.entries()) {
        const { text, outcome } = results[id]
        const due = Buffer.concat(handled[id].map(frame)).toString('latin1')
        const stayed = last === 'end' || last === 'wait'
        if (`${handled[id]}` !== `${requests.slice(0, handled[id].length)}`)
          throw new Error('A wrong request')
        if (!due.startsWith(text)) throw new Error('A wrong reply')
        if (stayed && outcome === 'end' && text !== due)
          throw new Error('A clean end, with a reply lost')
      }
      if (connections.some(({ socket }) => !socket.destroyed)) throw new Error('A socket is left')
      if (new Set(reported).size < reported.length)
        throw new Error('A connection was reported twice')
    },
  )
  await t.resolves(fc.assert(property, { seed: SEED, numRuns: 30 }))
})
