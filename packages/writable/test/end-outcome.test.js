import { EventEmitter } from 'node:events'
import fs from 'node:fs'
import { Duplex, PassThrough, Transform } from 'node:stream'
import zlib from 'node:zlib'
import {
  isPending,
  library,
  patternBytes,
  readAll,
  sftpUpload,
  socketPair,
  tempPath,
} from '@millrace/test-harness'
import { Writable } from '@millrace/writable'
import t from 'tap'

const BODY = patternBytes(5000)
const failure = Object.assign(new Error('the last step failed'), { code: 'EIO' })

const CUT_INPUTS = {
  gzip: [zlib.createGunzip, zlib.gzipSync],
  deflate: [zlib.createInflate, zlib.deflateSync],
  brotli: [zlib.createBrotliDecompress, zlib.brotliCompressSync],
}
for (const [name, [create, compress]] of Object.entries(CUT_INPUTS)) {
  for (const read of [true, false]) {
    t.test(`${name} input that is cut, ${read ? 'with' : 'without'} a reader`, async (t) => {
      const stream = read ? create().resume() : create()
      const writable = new Writable(stream)
      t.equal(await writable.end(compress(BODY).subarray(0, -10)), false)
      t.equal(writable.error.code, 'Z_BUF_ERROR')
    })
  }
}

t.test("gzip's output is whole when end() gives true", async (t) => {
  const [gzip, pieces] = [zlib.createGzip(), []]
  gzip.on('data', (piece) => pieces.push(piece))
  t.equal(await new Writable(gzip).end(BODY), true)
  t.same(zlib.gunzipSync(Buffer.concat(pieces)), BODY)
})

t.test('a whole gzip with padding after it, whose output ends before its input', async (t) => {
  const [gunzip, pieces] = [zlib.createGunzip(), []]
  gunzip.on('data', (piece) => pieces.push(piece))
  const writable = new Writable(gunzip)
  await writable.write([Buffer.concat([zlib.gzipSync(BODY), Buffer.alloc(10)])])
  t.same([await writable.flush(), await writable.end(), writable.error], [true, true, null])
  t.same(Buffer.concat(pieces), BODY)
})

for (const [events, outcome, code] of [
  [['close', 'finish'], true, undefined],
  [['close', 'error'], false, 'EIO'],
  [['close'], false, 'WRITABLE_CLOSED'],
]) {
  t.test(`a stream that emits ${events.join(', then ')} inside end()`, async (t) => {
    const stream = Object.assign(new EventEmitter(), {
      write: (_chunk) => true,
      end() {
        for (const event of events) this.emit(event, failure)
      },
    })
    const writable = new Writable(stream)
    t.same([await writable.end('a'), writable.error?.code], [outcome, code])
  })
}

t.test('end() on a transform does not wait for its reader', async (t) => {
  for (const stream of [new PassThrough(), zlib.createGzip({ highWaterMark: 16 })]) {
    t.equal(await new Writable(stream).end(BODY), true)
    t.ok((await readAll(stream)).length >= BODY.length)
  }
})

t.test('a transform is destroyed during its last step', async (t) => {
  const gzip = zlib.createGzip()
  const ended = new Writable(gzip).end(BODY)
  gzip.on('finish', () => gzip.destroy())
  t.equal(await ended, false)
})

const TRANSFORMS = {
  Node: Transform,
  'readable-stream 2': library('readable-stream-2').Transform,
  'readable-stream 3': library('readable-stream-3').Transform,
}
for (const [name, Kind] of Object.entries(TRANSFORMS)) {
  for (const error of [null, failure]) {
    t.test(`${name}: a slow _flush that ${error ? 'fails' : 'succeeds'}`, async (t) => {
      let finishFlush
      const stream = new Kind({
        transform: (chunk, _encoding, done) => done(null, chunk),
        flush(done) {
          finishFlush = done
        },
      })
      const writable = new Writable(stream)
      const ended = writable.end('a')
      t.ok(await isPending(ended))
      finishFlush(error)
      t.same([await ended, writable.error], [!error, error])
    })
  }
}

for (const call of ['fsync', 'close']) {
  t.test(`a file whose ${call} fails`, async (t) => {
    const failing = (fd, done) => fs[call](fd, () => done(failure))
    const options = { flush: true, fs: { ...fs, [call]: failing } }
    const writable = new Writable(fs.createWriteStream(tempPath(t), options))
    t.same([await writable.end(BODY), writable.error], [false, failure])
  })
}

t.test('a file is closed when end() gives true, unless it is to stay open', async (t) => {
  for (const autoClose of [true, false]) {
    const stream = fs.createWriteStream(tempPath(t), { autoClose })
    t.same([await new Writable(stream).end(BODY), stream.closed], [true, autoClose])
    stream.destroy()
  }
})

t.test("end() on a socket does not wait for the socket's other half", async (t) => {
  const [socket, peer] = await socketPair(t)
  peer.allowHalfOpen = true
  t.equal(await new Writable(socket).end('question'), true)
  peer.end('answer')
  t.equal(`${await readAll(socket)}`, 'answer')
})

t.test('a half-open duplex that never destroys itself is still written and ended', async (t) => {
  const later = (...args) => setImmediate(args.at(-1))
  const methods = { read() {}, write: later, final: later, destroy: later }
  const stream = new Duplex({ autoDestroy: false, emitClose: false, ...methods })
  stream.push(null)
  const writable = new Writable(stream)
  t.same([await writable.write('a'), await writable.flush()], [true, true])
  t.equal(await writable.end('b'), true)
})

t.test("a whole SFTP upload, which emits no 'finish'", async (t) => {
  const { stream, stored } = await sftpUpload(t)
  const writable = new Writable(stream)
  t.same([await writable.end(BODY), writable.error], [true, null])
  t.same(Buffer.concat(stored), BODY)
})

for (const request of ['WRITE', 'CLOSE']) {
  t.test(`an SFTP upload whose ${request} is refused`, async (t) => {
    const writable = new Writable((await sftpUpload(t, request)).stream)
    t.same([await writable.end(BODY), writable.error.code], [false, 4])
  })
}
