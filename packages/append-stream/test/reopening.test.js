import { mkdirSync, readFileSync, renameSync } from 'node:fs'
import { PassThrough } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { AppendStream } from '@millrace/append-stream'
import { closed, nextTurn, openDescriptors, tempPath } from '@millrace/test-harness'
import t from 'tap'

const text = (path) => readFileSync(path, 'utf8')

t.test('the file is moved and reopen() is called twice, under load', async (t) => {
  const path = tempPath(t)
  const stream = new AppendStream(path, { flags: 'w' })
  await stream.flush()
  const records = Array.from({ length: 20_000 }, (_, i) => `${i}\n`)
  let reopened
  for (const [i, record] of records.entries()) {
    if (i === 7777) {
      renameSync(path, `${path}.1`)
      reopened = [stream.reopen()]
    }
    if (i === 7800) reopened.push(stream.reopen())
    stream.write(record)
    if (i % 100 === 0) await nextTurn()
  }
  await Promise.all([...reopened, stream.close()])
  t.ok(text(`${path}.1`) === records.slice(0, 7777).join(''))
  t.ok(text(path) === records.slice(7777).join(''))
  t.same(openDescriptors(path), [])
})

t.test('if the new file cannot be opened, writing goes on to the old one', async (t) => {
  const path = tempPath(t)
  const stream = new AppendStream(path)
  await stream.append('a')
  renameSync(path, `${path}.1`)
  mkdirSync(path)
  await t.rejects(stream.reopen(), { code: 'EISDIR' })
  await stream.end('b').close()
  t.equal(text(`${path}.1`), 'ab')
})

t.test('reopen(path) moves on to another file, and never falls back to the old one', async (t) => {
  const [first, second] = [tempPath(t), tempPath(t)]
  const stream = new AppendStream(first)
  stream.write('a')
  stream.reopen(second)
  stream.write('b')
  const failed = stream.reopen(`${second}/not-a-folder`)
  await t.rejects(Promise.all([failed, stream.append('c')]), { code: 'ENOTDIR' })
  await t.rejects(stream.close(), { code: 'ENOTDIR' })
  t.same([text(first), text(second)], ['a', 'b'])
})

async function failToReopen(t, stream) {
  renameSync(stream.path, `${stream.path}.1`)
  mkdirSync(stream.path)
  await t.rejects(stream.reopen(), { code: 'EISDIR' })
}

const connections = {
  'pipe()': (source, stream) => closed(source.pipe(stream)),
  'pipeline()': (source, stream) => pipeline(source, stream),
  'pipeline() from an iterator': (source, stream) => pipeline(source.iterator(), stream),
}
for (const [name, connect] of Object.entries(connections)) {
  t.test(`a failed reopen() does not stop ${name}, and listeners hear of it`, async (t) => {
    const [source, stream, heard] = [new PassThrough(), new AppendStream(tempPath(t)), []]
    stream.on('error', function onError(error) {
      heard.push(error.code)
    })
    const done = connect(source, stream)
    await stream.append('before ')
    await failToReopen(t, stream)
    source.end('after')
    await done
    t.same([text(`${stream.path}.1`), heard], ['before after', ['EISDIR']])
  })
}

t.test('if a source unpipes itself over a failed reopen(), the stream fails', async (t) => {
  const [source, stream] = [new PassThrough(), new AppendStream(tempPath(t))]
  source.pipe(stream).on('error', () => source.unpipe(stream))
  await stream.flush()
  await failToReopen(t, stream)
  await t.rejects(stream.close(), { code: 'EISDIR' })
})
