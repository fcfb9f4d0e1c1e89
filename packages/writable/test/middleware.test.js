import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import http from 'node:http'
import { pipeline } from 'node:stream'
import zlib from 'node:zlib'
import {
  HOST,
  isPending,
  library,
  listen,
  listenerCounts,
  readAll,
  slowSink,
  socketPair,
} from '@millrace/test-harness'
import { Writable } from '@millrace/writable'
import t from 'tap'

const NOISE = randomBytes(1024 * 1024)
const ignore = () => {}

const compression = (request, response) => library('compression')()(request, response, ignore)

function returnsNothing(_request, response) {
  const { write } = response
  response.write = function (...args) {
    write.apply(this, args)
  }
}

/** Compresses without replacing `on`, so that nothing leads to its compressor. */
function hiddenGzip(_request, response) {
  const { write, end } = response
  const gzip = zlib.createGzip()
  response.writeHead(200, { 'content-encoding': 'gzip' })
  gzip.on('data', (chunk) => write.call(response, chunk) || gzip.pause())
  gzip.on('end', () => end.call(response))
  response.on('drain', () => gzip.resume())
  response.write = (...args) => gzip.write(...args)
  response.end = (...args) => gzip.end(...args)
}

const KINDS = {
  compression,
  '@polka/compression': (request, response) =>
    library('@polka/compression')({ threshold: 1 })(request, response),
  'a write that returns nothing': returnsNothing,
  'a write that returns nothing, over compression'(request, response) {
    compression(request, response)
    returnsNothing(request, response)
  },
  'a minified write(chunk, encoding)'(_request, response) {
    const t = response.write
    response.write = function (e, n) {
      e.toString(n)
      return t.call(this, e, n)
    }
  },
  'a write that always returns false'(_request, response) {
    const { write } = response
    response.write = (chunk) => write.call(response, chunk) && false
  },
  'a write that is passed on later'(_request, response) {
    const { write, end } = response
    response.write = (...args) => !!setImmediate(() => write.apply(response, args))
    response.end = (...args) => setImmediate(() => end.apply(response, args))
  },
  'a write on a prototype, which drops its callback'(_request, response) {
    const base = Object.getPrototypeOf(response)
    const write = (chunk, encoding, _callback) => base.write.call(response, chunk, encoding)
    Object.setPrototypeOf(response, Object.assign(Object.create(base), { write }))
  },
  'an on that drops every listener'(_request, response) {
    response.on = () => response
  },
}

/** A response behind `middleware`, which is put on it before or after it is wrapped. */
async function exchange(t, middleware, { late = false, ...options } = {}) {
  const server = http.createServer()
  const headers = { 'accept-encoding': 'gzip' }
  const client = http
    .get({ host: HOST, port: await listen(t, server), headers })
    .on('error', ignore)
  t.teardown(() => client.destroy())
  const answered = new Promise((resolve) => client.once('response', resolve))
  const [request, response] = await once(server, 'request')
  response.setHeader('content-type', 'text/plain')
  if (!late) middleware(request, response)
  const writable = new Writable(response, options)
  if (late) middleware(request, response)
  const body = async () => {
    const incoming = await answered
    const compressed = incoming.headers['content-encoding'] === 'gzip'
    return compressed ? pipeline(incoming, zlib.createGunzip(), ignore) : incoming
  }
  return { client, response, writable, body }
}

for (const [name, middleware] of Object.entries(KINDS)) {
  for (const late of [false, true]) {
    const title = `${name}, added ${late ? 'after' : 'before'} wrapping`

    t.test(`${title}: what is flushed reaches the client`, async (t) => {
      const { writable, body } = await exchange(t, middleware, { late })
      let events
      for (const event of ['data: 1\n\n', 'data: 2\n\n']) {
        t.same([await writable.write(Buffer.from(event)), await writable.flush()], [true, true])
        events ??= (await body()).setEncoding('utf8')[Symbol.asyncIterator]()
        t.equal((await events.next()).value, event)
      }
      t.same([await writable.end(), (await events.next()).done], [true, true])
    })

    t.test(`${title}: a large body is whole when end() gives true`, async (t) => {
      const { response, writable, body } = await exchange(t, middleware, { late })
      const received = body().then(readAll)
      for (let i = 0; i < 3; i++) t.equal(await writable.write(NOISE), true)
      t.same([await writable.end(NOISE), response.writableFinished], [true, true])
      t.ok((await received).equals(Buffer.concat(Array(4).fill(NOISE))))
    })

    t.test(`${title}: a client that reads nothing is a stall`, async (t) => {
      const { writable } = await exchange(t, middleware, { late, stallTimeout: 200 })
      let megabytes = 0
      while (megabytes < 100 && (await writable.write(NOISE))) megabytes++
      t.equal(writable.error?.code, 'WRITABLE_STALLED')
    })

    t.test(`${title}: the client leaves under a loop of writes`, async (t) => {
      const { client, writable, body } = await exchange(t, middleware, { late })
      body().then((incoming) => incoming.on('error', ignore) && client.destroy())
      while (await writable.write(NOISE));
      t.same([await writable.flush(), await writable.end()], [false, false])
    })
  }
}

t.test('a compressor that cannot be found: flush() says so, and end() still works', async (t) => {
  const { writable, body } = await exchange(t, hiddenGzip)
  const received = body().then(readAll)
  t.same([await writable.write('a'), await writable.flush()], [true, false])
  t.same([writable.error.code, writable.destroyed], ['WRITABLE_CANNOT_FLUSH', false])
  t.same([await writable.write(NOISE), await writable.end(), writable.error], [true, true, null])
  t.equal((await received).length, NOISE.length + 1)
})

t.test('middleware that keeps the body until the end: flush() gives false', async (t) => {
  const { writable, body } = await exchange(t, (_request, response) => {
    const [{ end }, kept] = [response, []]
    response.write = (chunk, _encoding, _callback) => kept.push(chunk) > 0
    response.end = () => end.call(response, kept.join(''))
  })
  t.same([await writable.write('a'), await writable.flush()], [true, false])
  t.equal(writable.error.code, 'WRITABLE_CANNOT_FLUSH')
  t.same([await writable.end(), `${await readAll(await body())}`], [true, 'a'])
})

t.test('a write that is held back above a compressor is not taken for flushed', async (t) => {
  const { response, writable } = await exchange(t, compression)
  response.flushHeaders()
  response.write = () => true
  t.same([await writable.write('a'), await writable.flush()], [true, false])
})

t.test('middleware is given a string and its encoding as they were written', async (t) => {
  const { response, writable } = await exchange(t, ignore)
  const writes = t.capture(response, 'write', response.write)
  await writable.write('a', 'utf8')
  t.same(writes()[0].args.slice(0, 2), ['a', 'utf8'])
})

t.test('end(body) lets compression see that a body is too small to compress', async (t) => {
  const { response, writable } = await exchange(t, compression)
  t.same([await writable.end('small'), response.getHeader('content-encoding')], [true, undefined])
})

t.test("release() takes the wrapper's listeners off the compressor", async (t) => {
  const { response, writable, body } = await exchange(t, compression)
  body().then((incoming) => incoming.resume())
  response.flushHeaders()
  const compressor = response.on('drain', ignore)
  const before = listenerCounts(compressor)
  t.same([await writable.write(NOISE), await writable.flush()], [true, true])
  writable.release()
  t.same(listenerCounts(compressor), before)
})

for (const [name, open] of Object.entries({
  'a socket': async (t) => {
    const [socket, peer] = await socketPair(t)
    return { stream: socket, read: () => peer.resume() }
  },
  'another stream': () => {
    const stream = slowSink()
    stream.cork()
    return { stream, read: () => stream.uncork() }
  },
})) {
  t.test(`${name} whose write is replaced later, by one with no result or callback`, async (t) => {
    const { stream, read } = await open(t)
    const writable = new Writable(stream)
    const { write } = stream
    stream.write = (chunk) => void write.call(stream, chunk)
    const waiting = [writable.write(Buffer.alloc(32 * 1024 * 1024)), writable.flush()]
    t.ok(await isPending(Promise.race(waiting)))
    read()
    t.same(await Promise.all(waiting), [true, true])
  })
}
