// An option that has no effect is named in a warning, and the call goes on.
import { Readable } from 'node:stream'
import { BlobLogDecoder, BlobLogEncoder } from '@millrace/blob-log'
import { appendBlob } from '@millrace/blob-log/append-blob'
import { BlobLogFile } from '@millrace/blob-log/file'
import { BlobLogDecoderStream, BlobLogEncoderStream } from '@millrace/blob-log/web'
import { nextTurn, outputOf, recordWarnings, tempPath } from '@millrace/test-harness'
import t from 'tap'

const { signal } = new AbortController()
const source = () => Readable.from([Buffer.from('blob')])

async function append(t, blob, options) {
  const file = await BlobLogFile.open(tempPath(t))
  await file.append(blob, options)
  await file.close()
}

const decoding = { maxBlobBytes: 9, header: false, firstSequenceNumber: 2, stream: true }

for (const [owner, known, call] of [
  ['BlobLogDecoder', decoding, (_, options) => new BlobLogDecoder(options)],
  ['BlobLogDecoderStream', decoding, (_, options) => new BlobLogDecoderStream(options)],
  ['BlobLogEncoder', {}, (_, options) => new BlobLogEncoder(1, options)],
  ['BlobLogEncoderStream', {}, (_, options) => new BlobLogEncoderStream(undefined, options)],
  [
    'appendBlob',
    { firstSequenceNumber: 2, signal },
    (t, options) => appendBlob(tempPath(t), source(), options),
  ],
  [
    'BlobLogFile',
    { fsync: false, firstSequenceNumber: 2, mkdir: true, mode: 0o600, fs: await import('node:fs') },
    async (t, options) => (await BlobLogFile.open(tempPath(t), options)).close(),
  ],
  ['BlobLogFile.append', { signal }, (t, options) => append(t, source(), options)],
]) {
  t.test(`${owner} warns once of what it ignores, and of nothing else`, async (t) => {
    const warnings = recordWarnings(t)
    for (let i = 0; i < 2; i++) await call(t, { ...known, limit: 1, unset: undefined })
    await call(t, signal)
    await nextTurn()
    t.equal(warnings.length, 2)
    t.match(warnings, [
      { code: 'BLOB_LOG_UNKNOWN_OPTION', message: `${owner} ignores the option limit.` },
      { code: 'BLOB_LOG_UNKNOWN_OPTION', message: `${owner} ignores an argument that is not` },
    ])
  })
}

t.test('an append of bytes warns too', async (t) => {
  const warnings = recordWarnings(t)
  await append(t, Buffer.from('blob'), { timeout: 5 })
  t.match(warnings, [{ message: 'ignores the option timeout. Its options are signal, maxBytes.' }])
})

t.test('with no process warnings, as in a browser, the console gets it', async (t) => {
  const code = `
    import { BlobLogDecoderStream } from '${import.meta.resolve('@millrace/blob-log/web')}'
    globalThis.process = undefined
    new BlobLogDecoderStream({ maxBytes: 1 })`
  t.match(await outputOf(t, code), /^BLOB_LOG_UNKNOWN_OPTION: .* ignores the option maxBytes/)
})
