import { outputOf } from '@millrace/test-harness'
import t from 'tap'

t.test('blobs and records are read where Buffer names no species', async (t) => {
  const code = `
    Object.defineProperty(Buffer, Symbol.species, { value: undefined })
    const { BlobLogDecoder, BlobLogEncoder } = await import('${import.meta.resolve('@millrace/blob-log')}')
    const { Log } = await import('${import.meta.resolve('@millrace/log')}')
    const decoder = new BlobLogEncoder(1).end(Buffer.from('blob')).pipe(new BlobLogDecoder())
    for await (const { data } of decoder) console.log(String(data))
    const log = await Log.open('log')
    await log.append(Buffer.from('record'))
    for await (const { value } of log.read()) console.log(String(value))
    await log.close()`
  t.equal(await outputOf(t, code), 'blob\nrecord\n')
})
