// How the Web codec passes on back-pressure, failure and cancellation.
import { BlobLogDecoderStream, BlobLogEncoderStream } from '@millrace/blob-log/web'
import { cut, nextTurn, patternBytes } from '@millrace/test-harness'
import t from 'tap'
import { logOf } from './reference.js'

const BROKEN = new Error('broken')
const MANY = Array.from({ length: 1000 }, (_, i) => Buffer.from(`blob ${i}`))
const LARGE = patternBytes(1_000_000)

/** Gives `chunks` on demand, and then fails with `BROKEN`. */
function sourceOf(chunks) {
  const source = { given: 0 }
  source.cancelled = new Promise((cancel) => {
    const pull = (controller) =>
      source.given < chunks.length
        ? controller.enqueue(chunks[source.given++])
        : controller.error(BROKEN)
    source.stream = new ReadableStream({ pull, cancel }, { highWaterMark: 0 })
  })
  return source
}

async function readToError(stream) {
  const items = []
  try {
    for await (const item of stream) items.push(item)
    return { items }
  } catch (error) {
    return { items, error }
  }
}

t.test('a late reader gets every blob from before the source failed', async (t) => {
  for (const blobs of [[], MANY.slice(0, 3), MANY]) {
    const output = sourceOf(blobs)
      .stream.pipeThrough(new BlobLogEncoderStream(1))
      .pipeThrough(new BlobLogDecoderStream())
    await nextTurn()
    const { items, error } = await readToError(output)
    t.ok(logOf(items.map(({ data }) => data)).equals(logOf(blobs)))
    t.equal(error, BROKEN)
  }
})

t.test('an abort settles with no reader, and the chunk in hand is still decoded', async (t) => {
  const { readable, writable } = new BlobLogDecoderStream()
  const writer = writable.getWriter()
  const written = writer.write(logOf(MANY))
  await nextTurn()
  await Promise.all([writer.abort(BROKEN), written])
  const { items, error } = await readToError(readable)
  t.equal(items.length, MANY.length)
  t.equal(error, BROKEN)
})

t.test('reads that wait together get the blobs in order, then the error', async (t) => {
  const log = logOf(MANY).subarray(0, -1)
  const reader = ReadableStream.from([log]).pipeThrough(new BlobLogDecoderStream()).getReader()
  const reads = await Promise.allSettled(MANY.map(() => reader.read()))
  t.match(reads.pop().reason, { code: 'BLOB_LOG_TRUNCATED', index: MANY.length })
  t.ok(reads.every(({ value }, i) => value.value.data.equals(MANY[i])))
})

t.test('damage deep in a chunk cancels the source, and follows every good blob', async (t) => {
  const source = sourceOf([Buffer.concat([logOf(MANY), Buffer.alloc(8)]), ...MANY])
  const output = source.stream.pipeThrough(new BlobLogDecoderStream())
  await nextTurn()
  const { items, error } = await readToError(output)
  t.equal(items.length, MANY.length)
  t.equal(error.code, 'BLOB_LOG_UNFINISHED')
  t.equal(await source.cancelled, error)
})

const stalled = {
  'an encoder of small blobs': [() => new BlobLogEncoderStream(), cut(LARGE, [1000])],
  'an encoder of large blobs': [() => new BlobLogEncoderStream(), cut(LARGE, [10_000])],
  'a decoder': [() => new BlobLogDecoderStream(), cut(logOf(cut(LARGE, [100])), [10_000])],
  'a decoder inside a streamed blob': [
    () => new BlobLogDecoderStream({ stream: true }),
    cut(logOf([LARGE]), [10_000]),
  ],
}

for (const [name, [make, chunks]] of Object.entries(stalled)) {
  t.test(`${name} holds its source back, and passes on a cancel`, async (t) => {
    const source = sourceOf(chunks)
    const output = source.stream.pipeThrough(make())
    for (let turn = 0; turn < 10; turn++) await nextTurn()
    t.ok(source.given > 0 && source.given < chunks.length / 3, `it took ${source.given} chunks`)
    await output.cancel('enough')
    t.equal(await source.cancelled, 'enough')
  })
}

t.test('a cancel reaches a source that is idle', async (t) => {
  const reason = await new Promise((cancel) => {
    new ReadableStream({ cancel }).pipeThrough(new BlobLogDecoderStream()).cancel('enough')
  })
  t.equal(reason, 'enough')
})

t.test('input that is not bytes cancels the source, and fails after the good blobs', async (t) => {
  const source = sourceOf([logOf(['good']), 'text', ...MANY])
  const output = source.stream.pipeThrough(new BlobLogDecoderStream())
  t.match(await source.cancelled, { code: 'BLOB_LOG_NOT_BYTES' })
  t.match(await readToError(output), { items: [{ length: 4 }], error: await source.cancelled })
})

t.test('a streamed blob can be skipped, and fails if the decoder stops inside it', async (t) => {
  const chunks = cut(logOf([LARGE, LARGE]), [50_000]).slice(0, -1)
  const stops = [
    [() => {}, BROKEN],
    [(reader) => reader.cancel(), { code: 'ERR_STREAM_PREMATURE_CLOSE' }],
  ]
  for (const [stop, expected] of stops) {
    const decoder = new BlobLogDecoderStream({ stream: true })
    const reader = sourceOf(chunks).stream.pipeThrough(decoder).getReader()
    const skipped = (await reader.read()).value
    await nextTurn()
    await skipped.stream.cancel()
    const { index, stream } = (await reader.read()).value
    t.equal(index, 2)
    await stop(reader)
    await t.rejects(stream.pipeTo(new WritableStream()), expected)
  }
})

t.test('arguments are checked at construction', async (t) => {
  t.throws(() => new BlobLogEncoderStream(0), RangeError)
  t.throws(() => new BlobLogDecoderStream({ firstSequenceNumber: 2 }), TypeError)
})
