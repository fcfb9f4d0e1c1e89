import { PassThrough } from 'node:stream'
import { channelKinds, nextTurn, quickSink, readAll, recordWarnings } from '@millrace/test-harness'
import { Writable } from '@millrace/writable'
import t from 'tap'

async function openWebStream() {
  const { readable, writable } = new TransformStream()
  return { input: writable, output: async () => readable }
}

for (const { name, open } of [...channelKinds, { name: 'Web stream', open: openWebStream }]) {
  t.test(`${name}: an encoding is honoured`, async (t) => {
    const { input, output } = await open(t)
    const received = output().then(readAll)
    const writable = new Writable(input)
    t.equal(await writable.write('ff00', 'hex'), true)
    t.equal(await writable.write(['AQ==', Buffer.of(2)], 'base64'), true)
    t.equal(await writable.end('é', 'latin1'), true)
    t.same([...(await received)], [0xff, 0, 1, 2, 0xe9])
  })
}

t.test('a stream that keeps strings is given the string and its encoding', async (t) => {
  const stream = quickSink({ decodeStrings: false })
  const writes = t.capture(stream, '_write', stream._write)
  await new Writable(stream).end('ff', 'hex')
  t.same(writes()[0].args.slice(0, 2), ['ff', 'hex'])
})

t.test('an unknown encoding rejects, and writes nothing', async (t) => {
  const stream = quickSink()
  const writable = new Writable(stream)
  await t.rejects(writable.write('a', 'klingon'), { name: 'TypeError', message: /"klingon"/ })
  await t.rejects(writable.end('a', 'klingon'), TypeError)
  t.same([await writable.end(Buffer.of(1), 'buffer'), stream.chunks], [true, [Buffer.of(1)]])
})

t.test('each argument that is ignored gets one warning', async (t) => {
  const warnings = recordWarnings(t)
  for (let i = 0; i < 2; i++) {
    const writable = new Writable(new PassThrough(), { timeout: 5, stallTimeout: 5 })
    t.equal(await writable.write('a', () => {}), true)
    t.equal(await writable.end('a', 'utf8', () => {}), true)
    new Writable(new PassThrough(), new AbortController().signal)
  }
  await nextTurn()
  t.equal(warnings.length, 4)
  t.match(warnings.map(String), [/"timeout".*stallTimeout/, /function/, /callback/, /\{ signal \}/])
})
