import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { PassThrough } from 'node:stream'
import tls from 'node:tls'
import { Readable } from '@millrace/readable'
import {
  endings,
  HOST,
  listen,
  makeCertificates,
  nextTurn,
  UPLOAD,
  until,
} from '@millrace/test-harness'
import { Writable } from '@millrace/writable'
import t from 'tap'
import { EndJudge } from '../dist/compat/ending/judge.js'
import { stopReasonOf } from '../dist/compat/ending/wrapper.js'

const named = (start) => endings.find(({ name }) => name.startsWith(start))

/** A socket is read in another way once other code listens for its data. */
const WAYS = { alone() {}, 'beside a listener': (stream) => stream.on('data', () => {}) }

for (const { name, whole, open } of endings) {
  for (const [way, prepare] of Object.entries(WAYS)) {
    if (way !== 'alone' && !/TLS/.test(name)) continue
    t.test(`${name}, read ${way}`, async (t) => {
      const { stream, send, finish } = await open(t)
      const input = new Readable(stream)
      prepare(stream)
      send()
      await input.peek(UPLOAD.length)
      const all = input.readAll()
      await finish()
      t.same([await all, input.error instanceof Error], whole ? [UPLOAD, false] : [null, true])
    })
  }
}

t.test('close_notify counts also while the socket is full', async (t) => {
  const { stream, send, finish } = await named('TLS: close_notify').open(t)
  const input = new Readable(stream)
  const count = Math.ceil(stream.readableHighWaterMark / UPLOAD.length)
  const [nearlyFull, full] = [(count - 1) * UPLOAD.length, count * UPLOAD.length]
  for (let i = 1; i < count; i++) send()
  await until(() => stream.readableLength === nearlyFull)
  // The last record, which fills the socket, must be read together with the end.
  stream._handle.readStop()
  send()
  await finish()
  await nextTurn()
  stream._handle.readStart()
  await until(() => stream.readableLength === full)
  t.equal((await input.readAll())?.length, full)
})

t.test('a damaged record counts also if it came before the socket was wrapped', async (t) => {
  for (const prepare of Object.values(WAYS)) {
    const { stream, finish } = await named('new TLSSocket: a damaged').open(t)
    await Promise.all([once(stream, '_tlsError'), finish()])
    prepare(stream)
    const input = new Readable(stream)
    t.same([await input.readAll(), input.error.code], [null, 'READABLE_CLOSED'])
  }
})

t.test('a reset that TLS meets while it writes its session tickets is no end', async (t) => {
  const { ca, cert, key } = makeCertificates(t)
  const server = tls.createServer({ cert: readFileSync(cert), key: readFileSync(key) })
  const client = tls.connect({ port: await listen(t, server), host: HOST, ca: readFileSync(ca) })
  const accepted = Promise.race([once(server, 'secureConnection'), once(server, 'tlsClientError')])
  await once(client, 'secureConnect')
  const output = new Writable(client)
  output.write('half')
  output.abort()
  const [socket] = await accepted
  // A newer Node.js meets the reset sooner, and fails the handshake.
  if (socket instanceof Error) return t.match(socket.code, /^(ECONNRESET|EPIPE)$/)
  const input = new Readable(socket)
  t.same([await input.readAll(), input.error instanceof Error], [null, true])
})

t.test('other packages can ask the judge whether a stream has ended', async (t) => {
  const stream = new PassThrough().end()
  t.equal(new EndJudge(stream).ended, false)
  await once(stream.resume(), 'end')
  t.equal(new EndJudge(stream).ended, true)
})

t.test('other packages can ask why a Readable, also of version 0.2, stopped short', async (t) => {
  const input = new Readable(new PassThrough().end('too long\n'))
  const lines = input.lines({ maxBytes: 3 })
  t.equal(stopReasonOf(lines), null)
  await lines.next()
  t.match(stopReasonOf(lines), { code: 'READABLE_TOO_LONG' })
  t.equal(stopReasonOf({ error: input.error }), input.error)
})
