import { EventEmitter, once } from 'node:events'
import zlib from 'node:zlib'
import {
  FRAMEWORKS,
  frameworkExchange,
  http1Exchange,
  isPending,
  library,
  readAll,
  until,
} from '@millrace/test-harness'
import { Writable } from '@millrace/writable'
import t from 'tap'

const DECODERS = { gzip: zlib.createGunzip, br: zlib.createBrotliDecompress }

for (const framework of FRAMEWORKS.filter((name) => name.includes('compression'))) {
  for (const encoding of ['gzip', 'br', 'identity']) {
    t.test(`${framework}, ${encoding}: each flushed event reaches the client`, async (t) => {
      const { client, response } = await frameworkExchange(t, framework, { encoding })
      const writable = new Writable(response)
      t.same([await writable.flush(), response.headersSent], [true, false])
      const events = once(client, 'response').then(([incoming]) => {
        const body = encoding in DECODERS ? incoming.pipe(DECODERS[encoding]()) : incoming
        return body.setEncoding('utf8')[Symbol.asyncIterator]()
      })
      for (const event of ['data: 1\n\n', 'data: 2\n\n']) {
        t.same([await writable.write(event), await writable.flush()], [true, true])
        t.equal((await (await events).next()).value, event)
      }
      t.equal(await writable.end(), true)
    })
  }

  t.test(`${framework}: flush() waits while the socket pushes back`, async (t) => {
    const { client, response } = await frameworkExchange(t, framework)
    const writable = new Writable(response)
    response.flushHeaders()
    const [incoming] = await once(client, 'response')
    response.socket.cork()
    // The first piece fills the socket, so the second stays in the compressor.
    const pieces = [Buffer.alloc(response.writableHighWaterMark), Buffer.alloc(100)]
    const flushed = pieces.map((piece) => writable.write(piece) && writable.flush())
    const compressor = response.on('drain', () => {})
    await until(() => compressor.writableLength === 0)
    t.ok(await isPending(Promise.race(flushed)))
    const received = readAll(incoming.pipe(zlib.createGunzip()))
    response.socket.uncork()
    t.same([...(await Promise.all(flushed)), await writable.end()], [true, true, true])
    t.same(await received, Buffer.concat(pieces))
  })

  t.test(`${framework}: a write after a direct end() is dropped, and gives false`, async (t) => {
    const { response } = await frameworkExchange(t, framework)
    const writable = new Writable(response)
    await writable.write('a')
    response.end()
    t.same([await writable.write('b'), await writable.flush()], [false, false])
  })
}

t.test('middleware that replaces write() and passes no callback on', async (t) => {
  const { client, response } = await http1Exchange(t)
  const { write } = response
  response.write = (chunk) => write.call(response, chunk)
  const writable = new Writable(response)
  const flushed = writable.write(Buffer.alloc(32 * 1024 * 1024)) && writable.flush()
  const [incoming] = await once(client, 'response')
  t.ok(await isPending(flushed))
  incoming.on('error', () => {}).resume()
  t.equal(await flushed, true)
})

t.test('streamx: flush() waits for the writes before it, and for no others', async (t) => {
  const pending = []
  const stream = new (library('streamx').Writable)({ write: (_chunk, done) => pending.push(done) })
  const writable = new Writable(stream)
  await writable.write('a')
  const flushed = writable.flush()
  await writable.write({ any: 'object' })
  const failed = writable.flush()
  t.ok(await isPending(flushed))
  pending.shift()()
  t.equal(await flushed, true)
  t.ok(await isPending(failed))
  pending.shift()(new Error('no room'))
  t.same([await failed, writable.error.message], [false, 'no room'])
})

t.test('tar-stream: an entry is flushed and ended', async (t) => {
  const pack = library('tar-stream').pack()
  const archive = readAll(pack)
  const writable = new Writable(pack.entry({ name: 'a.txt', size: 5 }))
  t.same([await writable.write('hello'), await writable.flush()], [true, true])
  t.equal(await writable.end(), true)
  pack.finalize()
  t.equal(`${(await archive).subarray(512, 517)}`, 'hello')
})

t.test('tar-stream: an entry that is shorter than its header says', async (t) => {
  const pack = library('tar-stream')
    .pack()
    .on('error', () => {})
  const writable = new Writable(pack.entry({ name: 'a.txt', size: 5 }))
  t.equal(await writable.end('hi'), false)
  t.match(writable.error.message, /size mismatch/i)
})

t.test('Minipass takes objects', async (t) => {
  const stream = new (library('minipass').Minipass)({ objectMode: true })
  const received = stream.collect()
  t.equal(await new Writable(stream).end([{ a: 1 }, { b: 2 }]), true)
  t.same([...(await received)], [{ a: 1 }, { b: 2 }])
})

for (const [name, options] of [
  ['its own emitter', {}],
  ["Node's emitter", { eventEmitter: EventEmitter }],
]) {
  t.test(`node-mocks-http, with ${name}`, async (t) => {
    const response = library('node-mocks-http').createResponse(options)
    const writable = new Writable(response)
    t.same([await writable.write('a'), await writable.flush()], [true, true])
    t.same([await writable.end('b'), response._getData()], [true, 'ab'])
  })
}

t.test('a stream that takes a callback and never calls it is ended by stallTimeout', async (t) => {
  const stream = Object.assign(new EventEmitter(), { write: (_chunk, _done) => true, end() {} })
  const writable = new Writable(stream, { stallTimeout: 20 })
  await writable.write('a')
  t.same([await writable.flush(), writable.error.code], [false, 'WRITABLE_STALLED'])
})

t.test('a hand-made object with only write, end and on, whose callback comes third', async (t) => {
  const listeners = {}
  const writable = new Writable({
    write: (_chunk, _encoding, done) => setImmediate(done),
    end: () => listeners.finish(),
    on: (event, listener) => Object.assign(listeners, { [event]: listener }),
  })
  t.same([await writable.write('a'), await writable.flush()], [true, true])
  t.equal(await writable.end(), true)
})
