import assert from 'node:assert/strict'
import { once } from 'node:events'
import { Readable } from '@millrace/readable'
import {
  closed,
  collect,
  cut,
  isPending,
  nextTurn,
  readAll,
  SEED,
  socketPair,
  until,
} from '@millrace/test-harness'
import fc from 'fast-check'
import t from 'tap'

/** No event says that an end has arrived behind unread bytes. */
async function endArrived(socket) {
  await until(() => socket._readableState.ended)
}

t.test('a socket is read through its events, and no method of it is replaced', async (t) => {
  const [client, server] = await socketPair(t)
  const ownMethods = () =>
    Object.getOwnPropertyNames(server).filter((key) => typeof server[key] === 'function')
  const before = ownMethods()
  const input = new Readable(server)
  client.write('head:rest')
  t.same([`${await input.read(5)}`, `${await input.read()}`], ['head:', 'rest'])
  t.same(ownMethods(), before)
  t.same([server.listenerCount('data'), server.listenerCount('readable')], [2, 0])
})

t.test('a socket ends once its last byte is read, and not before', async (t) => {
  const [client, server] = await socketPair(t)
  const input = new Readable(server)
  const lines = input.lines()
  const first = lines.next()
  client.end('a\nb\né\nd\n')
  const got = [(await first).value]
  await endArrived(server)
  for (let i = 0; i < 3; i++) {
    t.ok(await isPending(closed(server)))
    got.push((await lines.next()).value)
  }
  await closed(server)
  t.same([got, input.destroyed, input.error], [['a', 'b', 'é', 'd'], true, null])
})

t.test('the bytes of a read that timed out outlast the end of the socket', async (t) => {
  const [client, server] = await socketPair(t)
  const input = new Readable(server)
  client.write('-ab')
  await input.read(1)
  await t.rejects(input.read(3, { timeout: 1 }), { code: 'READABLE_TIMEOUT' })
  client.end()
  await endArrived(server)
  await nextTurn()
  input.release()
  t.same([`${await readAll(server)}`, input.error], ['ab', null])
})

t.test('bytes in hand come before a reset, or go to the next wrapper', async (t) => {
  const [client, server] = await socketPair(t)
  const first = new Readable(server)
  client.write('abcd')
  await first.read(1)
  client.resetAndDestroy()
  await closed(server)
  t.same([`${await first.read(1)}`, first.error.code], ['b', 'ECONNRESET'])
  first.release()
  t.equal(`${await readAll(new Readable(server))}`, 'cd')
})

const otherUses = {
  'pause()': (socket) => socket.pause(),
  'resume()': (socket) => socket.resume(),
  "a 'readable' listener": (socket) => socket.on('readable', () => {}),
  "a 'data' listener": (socket) => socket.on('data', () => {}),
  'an idle wrapper': (socket) => new Readable(socket),
}

for (const [name, use] of Object.entries(otherUses)) {
  t.test(`${name} from other code neither stops a read nor loses a byte`, async (t) => {
    for (const moment of ['before', 'waiting', 'between']) {
      const [client, server] = await socketPair(t)
      if (moment === 'before') use(server)
      const input = new Readable(server)
      const first = input.read(2)
      if (moment === 'waiting') use(server)
      client.write('abcd')
      t.equal(`${await first}`, 'ab')
      if (moment === 'between') await nextTurn(use(server))
      client.end('ef')
      t.same([`${await input.readAll()}`, input.error], ['cdef', null], moment)
    }
  })
}

t.test("a 'data' listener beside the wrapper sees each byte once", async (t) => {
  const [client, server] = await socketPair(t)
  const input = new Readable(server)
  const lines = collect(input.lines())
  const seen = []
  server.on('data', (chunk) => seen.push(chunk))
  client.end('a\nb\nc\n')
  t.same([await lines, seen.join('')], [['a', 'b', 'c'], 'a\nb\nc\n'])
})

t.test('any reads of a socket, by one wrapper after another, give every byte once', async (t) => {
  const scenario = fc.record({
    text: fc.string({ unit: fc.constantFrom(...'aab\n\né'), maxLength: 80, size: 'max' }),
    sizes: fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 }),
    steps: fc.array(fc.constantFrom(1, 3, 'until', 'line', 'line', 'chunk', 'turn', 'rewrap')),
    encoding: fc.constantFrom(undefined, 'latin1'),
  })
  const property = fc.asyncProperty(scenario, async ({ text, sizes, steps, encoding }) => {
    const [client, server] = await socketPair(t)
    let rest = Buffer.from(`${text}\n`)
    const sending = (async () => {
      for (const piece of cut(rest, sizes)) await nextTurn(client.write(piece))
      client.end()
    })()
    let input = new Readable(encoding ? server.setEncoding(encoding) : server)
    let lines = input.lines()
    const expect = (got, length) => {
      assert.deepEqual(Buffer.from(got, encoding), rest.subarray(0, length))
      rest = rest.subarray(length)
    }
    for (const step of steps) {
      const lineLength = rest.indexOf('\n') + 1
      if (rest.length === 0) break
      if (step === 'turn') await nextTurn()
      else if (step === 'until') expect(await input.readUntil('\n'), lineLength)
      else if (step === 'line') {
        const line = rest.subarray(0, lineLength - 1).toString(encoding)
        assert.equal((await lines.next()).value, line)
        rest = rest.subarray(lineLength)
      } else if (step === 'chunk') await input.read().then((chunk) => expect(chunk, chunk.length))
      else if (step === 'rewrap') {
        input.release()
        assert.equal(input.error, null)
        input = new Readable(server)
        lines = input.lines()
      } else expect(await input.read(step), step)
    }
    expect(await input.readAll(), rest.length)
    await Promise.all([sending, client.closed || once(client.resume(), 'close')])
  })
  await t.resolves(fc.assert(property, { seed: SEED, numRuns: 200 }))
})

t.test("removeAllListeners('data') on a wrapped socket costs no read and no byte", async (t) => {
  const [client, socket] = await socketPair(t)
  const input = new Readable(socket)
  const waiting = input.readAll()
  socket.removeAllListeners('data')
  client.end('all of it')
  t.equal(`${await waiting}`, 'all of it')
})
