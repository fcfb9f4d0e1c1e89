// A blob is acknowledged only if its source came to its true end, however the source is passed.
import { existsSync, readFileSync } from 'node:fs'
import { PassThrough } from 'node:stream'
import { appendBlob } from '@millrace/blob-log/append-blob'
import { BlobLogFile } from '@millrace/blob-log/file'
import { Readable } from '@millrace/readable'
import { endings, socketPair, tempPath, UPLOAD, until } from '@millrace/test-harness'
import t from 'tap'
import { logOf } from './reference.js'

const SOURCES = {
  raw: (stream) => stream,
  'through a Readable': (stream) => new Readable(stream),
  'through chunks()': (stream) => new Readable(stream).chunks(),
}

const STORES = {
  appendBlob: async (_t, path) => (source) => appendBlob(path, source),
  async append(t, path) {
    const file = await BlobLogFile.open(path, { fsync: false })
    t.teardown(() => file.close())
    return (source) => file.append(source)
  },
}

const bytesIn = (path) => (existsSync(path) ? readFileSync(path) : logOf([]))

/** Stores `source`, calls `finish` once `UPLOAD` is in the file, and gives what came of it. */
async function outcomeOf(t, makeStore, makeUpload) {
  const path = tempPath(t)
  const store = await makeStore(t, path)
  const { source, send, finish } = await makeUpload()
  const outcome = store(source).then(
    () => 'stored',
    (error) => (error instanceof Error ? 'refused' : error),
  )
  send()
  await until(() => bytesIn(path).includes(UPLOAD))
  await finish()
  return [await outcome, bytesIn(path)]
}

const expected = (whole) => (whole ? ['stored', logOf([UPLOAD])] : ['refused', logOf([])])

for (const { name, whole, open } of endings) {
  t.test(name, async (t) => {
    for (const [storeName, makeStore] of Object.entries(STORES)) {
      for (const [way, wrap] of Object.entries(SOURCES)) {
        const outcome = await outcomeOf(t, makeStore, async () => {
          const upload = await open(t)
          return { ...upload, source: wrap(upload.stream) }
        })
        t.same(outcome, expected(whole), `${storeName}, ${way}`)
      }
    }
  })
}

const ITERABLES = {
  'a Readable': (input) => input,
  'its own iterator': (input) => input[Symbol.asyncIterator](),
  'chunks()': (input) => input.chunks(),
  'frames()': (input) => input.frames({ prefix: 'u8' }),
}

const STOPS = {
  ended: (stream) => stream.end(),
  cancelled: (_, input) => input.cancel(),
  released: (_, input) => input.release(),
  stopped: (_, input) => input.stop(new Error('stopped')),
  'told to return': (_, input, source) => (source.return ? source.return() : input.release()),
}

for (const [name, iterate] of Object.entries(ITERABLES)) {
  for (const [stop, finish] of Object.entries(STOPS)) {
    t.test(`${name} that is ${stop}`, async (t) => {
      const stream = new PassThrough()
      const input = new Readable(stream)
      const source = iterate(input)
      const prefix = name === 'frames()' ? [UPLOAD.length] : []
      const send = () => stream.write(Buffer.of(...prefix, ...UPLOAD))
      const upload = { source, send, finish: () => finish(stream, input, source) }
      t.same(await outcomeOf(t, STORES.append, () => upload), expected(stop === 'ended'))
    })
  }
}

t.test('a reset that a Readable has seen still counts once the socket is passed on', async (t) => {
  const [peer, socket] = await socketPair(t, { allowHalfOpen: true })
  const input = new Readable(socket.on('data', () => {}))
  peer.write('half', () => peer.resetAndDestroy())
  t.equal(await input.readAll(), null)
  await t.rejects(appendBlob(tempPath(t), socket), { code: 'ECONNRESET' })
})
