import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { AppendStream } from '@millrace/append-stream'
import { RotatingStream } from '@millrace/append-stream/rotating'
import { BlobLogDecoder, BlobLogEncoder } from '@millrace/blob-log'
import {
  collect,
  FaultyDisk,
  isPending,
  nextTurn,
  patternBytes,
  quickSink,
  readAll,
  stuckSink,
  tempFolder,
  tempPath,
} from '@millrace/test-harness'
import { Writable } from '@millrace/writable'
import t from 'tap'
import { logOf } from './reference.js'

const written = (encoder, blob) =>
  new Promise((resolve) => encoder.write(Buffer.from(blob), resolve))

for (const method of ['flush', 'end']) {
  t.test(`${method}() and the file's flush tell the truth under back-pressure`, async (t) => {
    const disk = new FaultyDisk()
    const file = new AppendStream(tempPath(t), { fs: disk.fs, highWaterMark: 1 })
    const encoder = new BlobLogEncoder(1)
    const [output, held] = [new Writable(encoder), disk.hold('write')]
    encoder.pipe(file, { end: false })
    encoder.pipe(createHash('sha256'))
    const resume = await held
    await output.write(Buffer.from('blob'))
    const flushed = output[method]()
    t.ok(await isPending(flushed))
    resume()
    t.equal(await flushed, true)
    await file.flush()
    t.same(readFileSync(file.path), logOf(['blob']))
    await file.close()
  })
}

t.test(
  'small blobs with callbacks still share a chunk, and are called back in order',
  async (t) => {
    const [encoder, order] = [new BlobLogEncoder(), []]
    const sink = encoder.pipe(quickSink())
    await Promise.all([...'abc'].map((blob) => written(encoder, blob).then(() => order.push(blob))))
    t.same([order.join(''), sink.chunks], ['abc', [logOf([...'abc'], null)]])
  },
)

t.test('a program that reads late is called back, and does not deadlock', async (t) => {
  const blobs = Array.from({ length: 10 }, (_, i) => patternBytes(5000, i))
  const [unread, piped, stepped] = [1, 1, undefined].map((first) => new BlobLogEncoder(first))
  const decoder = piped.pipe(new BlobLogDecoder())
  const paused = new BlobLogEncoder().on('data', () => {}).pause()
  const steps = stepped[Symbol.asyncIterator]()
  for (const blob of blobs) {
    await Promise.all([unread, piped, stepped, paused].map((encoder) => written(encoder, blob)))
    t.ok((await steps.next()).value.equals(logOf([blob], null)))
  }
  await once(unread.end(), 'finish')
  t.ok((await readAll(unread)).equals(logOf(blobs)))
  piped.end()
  t.equal((await collect(decoder)).length, blobs.length)
})

for (const [name, leave, code] of [
  ['the encoder is destroyed', (encoder) => encoder.destroy(), 'ERR_STREAM_DESTROYED'],
  ['the destination closes', (_encoder, sink) => sink.destroy(), undefined],
]) {
  t.test(`a write that waits for the reader is called back when ${name}`, async (t) => {
    const encoder = new BlobLogEncoder()
    const sink = encoder.pipe(stuckSink())
    t.equal(await written(encoder, 'taken'), null)
    const waiting = written(encoder, 'held')
    t.ok(await isPending(waiting))
    leave(encoder, sink)
    t.equal((await waiting)?.code, code)
  })
}

t.test('a refused blob gives its error to its own callback, and to the later ones', async (t) => {
  const encoder = new BlobLogEncoder().on('error', () => {})
  encoder.pipe(quickSink())
  const errors = await Promise.all(['a', '', 'b'].map((blob) => written(encoder, blob)))
  t.same(
    errors.map((error) => error?.code),
    [undefined, 'BLOB_LOG_EMPTY', 'BLOB_LOG_EMPTY'],
  )
})

t.test('through a RotatingStream, each blob stays whole in one file', async (t) => {
  const folder = tempFolder(t)
  const blobs = [20_000, 10, 29_990, 9000, 100, 60_000, 49_995].map(patternBytes)
  await pipeline(
    blobs,
    new BlobLogEncoder(),
    new RotatingStream(join(folder, 'log'), { maxBytes: 50_000 }),
  )
  const [current, ...finished] = readdirSync(folder).sort()
  const found = []
  for (const name of [...finished, current]) {
    found.push(
      ...(await collect(
        new BlobLogDecoder({ header: false }).end(readFileSync(join(folder, name))),
      )),
    )
  }
  t.ok(finished.length > 2)
  t.ok(logOf(found.map(({ data }) => data)).equals(logOf(blobs)))
})

t.test('end(blob) finishes only once the destination has taken the blob', async (t) => {
  const sink = stuckSink()
  const encoder = new BlobLogEncoder(1)
  encoder.pipe(sink)
  await nextTurn() // the header has filled the destination
  const finished = new Promise((resolve) => encoder.end(Buffer.from('last'), resolve))
  t.ok(await isPending(finished))
  sink.step()
  await finished
  t.ok(Buffer.concat(sink.chunks).includes('last'))
})
