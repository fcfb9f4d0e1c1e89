// What a failed input or output does to the rest of a connection, and who is told.
import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { closed, HOST, isPending, until } from '@millrace/test-harness'
import t from 'tap'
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

const FAULTS = {
  READABLE_TOO_LONG: [{}, (socket) => socket.write(Buffer.of(0, 16, 0, 1))],
  READABLE_TRUNCATED: [{}, (socket) => socket.end(Buffer.of(0, 0, 0, 9, 1))],
  READABLE_TIMEOUT: [{ timeout: 500 }, (socket) => socket.write(Buffer.of(0, 0, 0, 9, 1))],
  WRITABLE_STALLED: [{ stallTimeout: 100 }, (socket) => flood(socket, frame(Buffer.alloc(60_000)))],
}

for (const [code, [options, cause]] of Object.entries(FAULTS)) {
  testEach(`onError gets ${code} once, with the connection`, async (t, kind) => {
    const { open, server, errors, firstError } = await start(t, kind, options, echo)
    cause(await open())
    const { error, connection } = await firstError
    t.same([connection.error, connection.input.error], [error, error])
    t.equal(connection.socket.remoteAddress, kind.resets ? HOST : undefined)
    await server.close()
    t.same(errors, [code])
  })
}

testEach('a failed output ends a loop whose input never would', async (t, kind) => {
  const outcome = deferred()
  const { open } = await start(
    t,
    kind,
    { stallTimeout: 100 },
    async ({ input, output, signal }) => {
      let refused = 0
      for await (const _ of input.frames()) if (!(await output.write('x'.repeat(9000)))) refused++
      outcome.resolve([refused, input.error.code, signal.reason.code])
    },
  )
  flood(await open(), Buffer.alloc(4000))
  t.same(await outcome, [1, 'WRITABLE_STALLED', 'WRITABLE_STALLED'])
})

testEach('a failed output wakes a read, and a wait on the signal', async (t, kind) => {
  const line = deferred()
  const options = { stallTimeout: 100, timeout: Infinity }
  const { open, firstError } = await start(t, kind, options, async ({ input, output, signal }) => {
    output.write(Buffer.alloc(32 * 2 ** 20))
    line.resolve(input.readLine())
    await sleep(1e9, null, { signal })
  })
  await open()
  t.equal(await line, null)
  t.equal((await firstError).error.code, 'WRITABLE_STALLED', 'the cause, and not the AbortError')
})

testEach(
  'a reset aborts the signal, also after our side has ended',
  async (t, kind) => {
    const { open, firstError } = await start(t, kind, {}, async ({ output, signal }) => {
      await output.end()
      await once(signal, 'abort')
    })
    const socket = await open({ allowHalfOpen: true })
    await received(socket)
    socket.vanish()
    t.equal((await firstError).error.code, 'ECONNRESET')
  },
  [TCP, TLS],
)

testEach(
  'a client still reads what came before a reset',
  async (t, kind) => {
    const { client, peer } = await connectToPlain(t, kind)
    peer.write('go\naway\n')
    t.equal(await client.input.readLine(), 'go')
    peer.vanish()
    await once(client.signal, 'abort')
    t.same([await client.input.readLine(), await client.input.readLine()], ['away', null])
    t.same([client.input.error.code, await client.close()], ['ECONNRESET', false])
  },
  [TCP, TLS],
)

testEach("after the connection's timeout, a late reply answers nothing", async (t, kind) => {
  const { client, peer } = await connectToPlain(t, kind, { timeout: 20 })
  t.equal(await client.input.readLine(), null)
  peer.write('late\n')
  await until(() => client.socket.readableLength > 0)
  t.equal(await client.input.readLine({ timeout: Infinity }), null)
  t.match(client.error, { code: 'READABLE_TIMEOUT', timeout: 20 })
  t.equal(await client.output.write('goodbye'), true)
  const closing = client.close()
  t.equal((await received(peer.end())).text, 'goodbye')
  t.equal(await closing, false)
})

testEach("a read's own timeout is harmless", async (t, kind) => {
  const { client, peer } = await connectToPlain(t, kind, { timeout: 60_000 })
  peer.write('ha')
  await t.rejects(client.input.readLine({ timeout: 10 }), { code: 'READABLE_TIMEOUT' })
  peer.write('lf\n')
  t.same([await client.input.readLine(), client.error], ['half', null])
})

testEach('a connection above the limit is refused, until a handler is done', async (t, kind) => {
  const { open, openPlain, errors } = await start(t, kind, { maxConnections: 1 }, echo)
  const first = await open()
  const refusal = await openPlain().then(received, (error) => ({ outcome: error.code }))
  t.equal(refusal.outcome, kind.resets ? 'ECONNRESET' : 'end')
  t.same(errors, ['NET_TOO_MANY_CONNECTIONS'])
  await received(first.end())
  const ask = async () => (await received((await open()).end(frame('a')))).text
  t.equal(await until(() => ask().catch(() => '')), `${frame('a')}`)
})

t.test(
  "without onError, a handler's exception is printed, and a peer's fault is not",
  async (t) => {
    const printed = t.capture(console, 'error')
    const bug = new Error('a bug')
    const options = { onError: undefined, maxBytes: 10 }
    const { open, server } = await start(t, TCP, options, async ({ input }) => {
      const line = await input.readLine()
      if (line === 'bug') throw bug
      if (line === 'rethrow' && !(await input.readLine())) throw input.error
    })
    for (const text of ['far too long a line', 'cut', 'rethrow\ncut', 'bug\n']) {
      await received((await open()).end(text))
    }
    await server.close()
    t.same(
      printed().map(({ args }) => args),
      [[bug]],
    )
  },
)

t.test('an onError that fails is printed, and the server goes on', async (t) => {
  const printed = t.capture(console, 'error')
  const onError = (error) => Promise.reject(new Error(`while logging ${error.message}`))
  const { open } = await start(t, TCP, { onError }, () => Promise.reject('text'))
  for (let i = 0; i < 2; i++) await closed((await open()).resume())
  t.same(
    printed().map(({ args }) => args[0].message),
    Array(2).fill('while logging text'),
  )
})

t.test('by default a server waits 60 s for a message, and a client for ever', async (t) => {
  const timers = t.capture(globalThis, 'setTimeout', setTimeout)
  const reading = deferred()
  const { open } = await start(t, TCP, {}, async ({ input }) => {
    const read = input.read()
    reading.resolve()
    await read
  })
  timers()
  await Promise.all([open(), reading])
  t.same(
    timers().map(({ args }) => args[1]),
    [60_000],
  )
  const { client } = await connectToPlain(t, TCP)
  timers()
  t.ok(await isPending(client.input.read()))
  t.same(timers(), [])
})
