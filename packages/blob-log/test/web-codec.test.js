// The Web codec must give what the Node.js codec gives, whatever the input and the reader's pace.
import assert from 'node:assert/strict'
import { Readable } from 'node:stream'
import { fileURLToPath } from 'node:url'
import { runInNewContext } from 'node:vm'
import { gzipSync } from 'node:zlib'
import { BlobLogDecoder, BlobLogEncoder } from '@millrace/blob-log'
import * as web from '@millrace/blob-log/web'
import { cut, nextTurn, patternBytes, SEED } from '@millrace/test-harness'
import { build } from 'esbuild'
import fc from 'fast-check'
import t from 'tap'
import { logOf } from './reference.js'

const { outputFiles, metafile } = await build({
  entryPoints: [fileURLToPath(import.meta.resolve('@millrace/blob-log/web'))],
  bundle: true,
  platform: 'browser',
  globalName: 'codec',
  minify: true,
  metafile: true,
  write: false,
})
const withoutNode = runInNewContext(`${outputFiles[0].text};codec`, {
  ReadableStream,
  WritableStream,
})

t.test('the bundle is under 8 KB gzipped, and imports nothing of Node.js', async (t) => {
  const { length } = gzipSync(outputFiles[0].contents)
  t.ok(length < 8000, `${length} bytes`)
  t.notMatch(Object.keys(metafile.inputs).join(), /readable-stream/)
  t.same(Object.values(metafile.outputs)[0].imports, [])
})

/** Reads all of `output`, and gives what `convert` made of each item, and the error if any. */
async function collect(output, slow, convert) {
  const items = []
  try {
    for await (const item of output) {
      if (slow) await nextTurn()
      items.push(await convert(item))
    }
    return { items }
  } catch (error) {
    return { items, error: { ...error, name: error.name, message: error.message } }
  }
}

const length = fc.oneof(
  { arbitrary: fc.integer({ min: 1, max: 400 }), weight: 8 },
  fc.constantFrom(8191, 8192, 70_000),
)
const blob = fc.tuple(length, fc.nat()).map(([size, seed]) => patternBytes(size, seed))
const first = fc.integer({ min: 1, max: 2 ** 32 - 1 })
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 })
const check = (record, test) =>
  fc.assert(fc.asyncProperty(fc.record(record), test), { seed: SEED, numRuns: 100 })

const runtimes = [
  ['Buffer', web],
  ['Uint8Array', withoutNode],
]

for (const [className, { BlobLogDecoderStream, BlobLogEncoderStream }] of runtimes) {
  const checked = (bytes) => {
    assert.equal(bytes.constructor.name, className)
    return Buffer.from(bytes)
  }

  t.test(`the encoders agree, with ${className} out`, async (t) => {
    const bad = fc.constantFrom('text', 7, new Uint8Array(0), new Uint16Array(2))
    const blobs = fc.array(fc.oneof({ arbitrary: blob, weight: 15 }, bad))
    await check({ blobs, first: maybe(first), slow: fc.boolean() }, async (run) => {
      const node = Readable.from(run.blobs).pipe(new BlobLogEncoder(run.first))
      const expected = await collect(node, false, (bytes) => bytes)
      const output = ReadableStream.from(run.blobs).pipeThrough(new BlobLogEncoderStream(run.first))
      const actual = await collect(output, run.slow, checked)
      assert.deepEqual(actual.error, expected.error)
      assert.ok(Buffer.concat(actual.items).equals(Buffer.concat(expected.items)))
    })
    t.pass()
  })

  t.test(`the decoders agree, with ${className} out`, async (t) => {
    const entryOf =
      (convert) =>
      async ({ stream, data, ...entry }) => {
        const pieces = stream ? [] : [convert(data)]
        for await (const piece of stream ?? []) pieces.push(convert(piece))
        return { ...entry, data: Buffer.concat(pieces) }
      }
    const runs = {
      blobs: fc.array(blob),
      first,
      header: fc.boolean(),
      stream: fc.boolean(),
      maxBlobBytes: maybe(fc.constantFrom(390, 8191)),
      flip: maybe(fc.nat()),
      cutAt: maybe(fc.nat()),
      zeros: fc.constantFrom(0, 0, 3, 16),
      sizes: fc.array(fc.integer({ min: 1, max: 12 }), { maxLength: 4 }),
      largest: fc.constantFrom(700, 30_000, Infinity),
      slow: fc.boolean(),
    }
    await check(runs, async ({ header, stream, maxBlobBytes, ...run }) => {
      let log = logOf(run.blobs, header ? run.first : null)
      if (run.flip !== undefined && log.length > 0) log[run.flip % log.length] ^= 1
      if (run.cutAt !== undefined) log = log.subarray(0, run.cutAt % (log.length + 1))
      const chunks = cut(Buffer.concat([log, Buffer.alloc(run.zeros)]), [...run.sizes, run.largest])
      const firstSequenceNumber = header ? undefined : run.first
      const options = { header, stream, maxBlobBytes, firstSequenceNumber }
      const node = Readable.from(chunks).pipe(new BlobLogDecoder(options))
      const expected = await collect(node, false, entryOf(Buffer.from))
      const source = ReadableStream.from(chunks.map((chunk) => new Uint8Array(chunk)))
      const output = source.pipeThrough(new BlobLogDecoderStream(options))
      assert.deepEqual(await collect(output, run.slow, entryOf(checked)), expected)
    })
    t.pass()
  })
}
