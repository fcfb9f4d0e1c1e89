import { once } from 'node:events'
import { createServer } from 'node:http'
import { connect } from 'node:net'
import {
  closed,
  HOST,
  http1Exchange,
  http2Exchange,
  listen,
  quickSink,
  readAll,
  socketPair,
  stuckSink,
  tlsPair,
} from '@millrace/test-harness'
import { Writable } from '@millrace/writable'
import t from 'tap'

const pairs = {
  TCP: socketPair,
  'a TLS client': tlsPair,
  'a TLS server': async (t) => (await tlsPair(t)).reverse(),
  async 'an HTTP/1 request'(t) {
    const { client, request } = await http1Exchange(t)
    return [client, request]
  },
  async 'an HTTP/1.0 response, which only the close would end'(t) {
    const server = createServer()
    const client = connect(await listen(t, server), HOST)
    client.write('GET / HTTP/1.0\r\n\r\n')
    return [(await once(server, 'request'))[1], client]
  },
  async 'an HTTP/2 response'(t) {
    const { client, response } = await http2Exchange(t, 'GET')
    return [response, client]
  },
  'a Web stream'() {
    const { readable, writable } = new TransformStream()
    return [writable, readable]
  },
}
for (const [name, open] of Object.entries(pairs)) {
  t.test(`${name}: the peer sees a failure, and not an end`, async (t) => {
    const [stream, peer] = await open(t)
    const writable = new Writable(stream)
    const chunks = peer[Symbol.asyncIterator]()
    await Promise.all([writable.write('half'), chunks.next()])
    const gone = stream.on && closed(stream)
    writable.abort()
    await t.rejects(readAll({ [Symbol.asyncIterator]: () => chunks }), {
      code: /^(ECONNRESET|ERR_HTTP2_STREAM_ERROR|WRITABLE_ABORTED)$/,
    })
    t.same([await writable.end(), writable.error.code], [false, 'WRITABLE_ABORTED'])
    await gone
  })
}

t.test('waiting calls give false, and the stream gets the reason', async (t) => {
  const [stream, reason] = [stuckSink(), new Error('cut upstream')]
  const writable = new Writable(stream)
  const waiting = [writable.write('a'), writable.end()]
  writable.abort(reason)
  t.same(
    [await Promise.all(waiting), writable.error, stream.errored],
    [[false, false], reason, reason],
  )
})

t.test('after a stall it still resets, and error stays the stall', async (t) => {
  const [socket, peer] = await socketPair(t)
  const writable = new Writable(socket, { stallTimeout: 20 })
  t.equal(await writable.write(Buffer.alloc(64 * 1024 * 1024)), false)
  writable.abort()
  t.same([writable.error.code, socket.destroyed], ['WRITABLE_STALLED', true])
  await closed(peer.on('error', () => {}).resume())
})

t.test('right after end(), the socket still closes', async (t) => {
  const [socket] = await socketPair(t)
  const writable = new Writable(socket)
  const ended = writable.end()
  writable.abort()
  t.equal(await ended, false)
  await closed(socket)
})

t.test('it leaves a stream that has finished or been released', async (t) => {
  for (const stop of ['end', 'release']) {
    const stream = quickSink({ autoDestroy: false })
    const writable = new Writable(stream)
    await writable[stop]()
    writable.abort()
    t.same([stream.destroyed, writable.error], [false, null])
  }
})
