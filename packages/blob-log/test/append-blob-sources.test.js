import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import http from 'node:http'
import { PassThrough, Readable, Writable } from 'node:stream'
import { appendBlob } from '@millrace/blob-log/append-blob'
import {
  cut,
  HOST,
  http2Exchange,
  library,
  listen,
  nextTurn,
  patternBytes,
  tempPath,
  until,
} from '@millrace/test-harness'
import t from 'tap'
import { logOf } from './reference.js'

const ignore = () => {}
const BYTES = patternBytes(600_000)
const MIB = 1024 * 1024

function existing(t) {
  const path = tempPath(t)
  writeFileSync(path, logOf(['old']))
  return path
}

/** Keeps later calls for `path` waiting. The function that it returns adds the blob 'first'. */
function occupy(path) {
  const source = new PassThrough()
  const appended = appendBlob(path, source)
  return () => source.end('first') && appended
}

function counted(chunks, size) {
  const source = new Readable({
    read() {
      this.push(source.given++ < chunks ? Buffer.alloc(size, source.given) : null)
    },
  })
  return Object.assign(source, { given: 0 })
}

const passThrough =
  (name, className = 'PassThrough') =>
  () => {
    const source = new (library(name)[className])()
    return { source, input: source }
  }

async function httpPair(t, request) {
  const server = http.createServer()
  const arrived = once(server, 'request')
  const client = request(`http://${HOST}:${await listen(t, server)}`)
  const [incoming, response] = await arrived
  t.teardown(() => response.destroy())
  return { client, incoming, response }
}

const kinds = {
  'node:stream': passThrough('node:stream'),
  'readable-stream 2': passThrough('readable-stream-2'),
  'readable-stream 3': passThrough('readable-stream-3'),
  'readable-stream 4': passThrough('readable-stream'),
  streamx: passThrough('streamx'),
  Minipass: passThrough('minipass', 'Minipass'),
  fromWeb() {
    const { readable, writable } = new TransformStream()
    const writer = writable.getWriter()
    const input = { write: (bytes) => writer.write(bytes).catch(ignore), end: () => writer.close() }
    return {
      source: Readable.fromWeb(readable),
      input,
      drop: () => writer.abort(new Error('gone')),
    }
  },
  async 'HTTP request'(t) {
    const { client, incoming } = await httpPair(t, (url) => {
      const request = http.request(url, { method: 'POST', agent: false }).on('error', ignore)
      request.flushHeaders()
      return request
    })
    return { source: incoming, input: client, drop: () => client.destroy() }
  },
  async undici(t) {
    const { client, response } = await httpPair(t, (url) => library('undici').request(url))
    response.flushHeaders()
    return { source: (await client).body, input: response, drop: () => response.destroy() }
  },
}

/** The errors that some kinds of source give for themselves, by how they were cut. */
const ownErrors = {
  fromWeb: { dropped: { message: 'gone' } },
  'HTTP request': { dropped: { code: 'ECONNRESET' } },
  undici: { destroyed: { code: 'UND_ERR_ABORTED' }, dropped: { code: 'UND_ERR_SOCKET' } },
}

const bystanders = {
  nothing: ignore,
  'a listener that resumes': (source) => source.on('data', () => source.resume()),
  'a listener that pauses': (source) => source.on('data', () => source.pause()),
  'a pipe': (source) =>
    source.pipe(new Writable({ write: (_bytes, _, done) => setImmediate(done) })),
}

for (const [name, open] of Object.entries(kinds)) {
  t.test(name, async (t) => {
    for (const [what, attach] of Object.entries(bystanders)) {
      const [path, { source, input }] = [tempPath(t), await open(t)]
      const vacate = occupy(path)
      attach(source)
      const appended = appendBlob(path, source)
      for (const piece of cut(BYTES, [50_000])) input.write(piece)
      input.end()
      await nextTurn()
      await Promise.all([vacate(), appended])
      t.ok(
        readFileSync(path).equals(logOf(['first', BYTES])),
        `every byte is stored beside ${what}`,
      )
    }

    for (const how of ['destroyed before', 'destroyed', 'failed', 'dropped']) {
      const [path, { source, input, drop }] = [existing(t), await open(t)]
      if (how === 'dropped' && !drop) continue
      input.write(Buffer.from('half'))
      if (how === 'destroyed before') source.on('error', ignore).destroy()
      const expected = { failed: { message: 'broken' }, ...ownErrors[name] }[how] ?? {
        code: 'ERR_STREAM_PREMATURE_CLOSE',
      }
      const refused = t.rejects(
        appendBlob(path, source),
        expected,
        `a source that is ${how} is refused`,
      )
      if (how !== 'destroyed before') {
        await until(() => readFileSync(path).includes('half'))
        if (how === 'dropped') drop()
        else source.destroy(how === 'failed' ? new Error('broken') : undefined)
      }
      await refused
      t.same(readFileSync(path), logOf(['old']))
    }
  })
}

t.test('an HTTP/2 request that is reset is refused', async (t) => {
  const [path, { client, request }] = [existing(t), await http2Exchange(t)]
  const refused = t.rejects(appendBlob(path, request), { code: 'ERR_STREAM_PREMATURE_CLOSE' })
  client.on('error', ignore).write('half')
  await until(() => readFileSync(path).includes('half'))
  client.destroy()
  await refused
  t.same(readFileSync(path), logOf(['old']))
})

const headerReaders = {
  async 'read(n)'(source) {
    await once(source, 'readable')
    source.read(4)
  },
  'a listener and unshift'(source) {
    return new Promise((resolve) => {
      source.once('data', (chunk) => resolve(source.pause().unshift(chunk.subarray(4))))
    })
  },
  async 'an iterator that is left open'(source) {
    source.unshift((await source[Symbol.asyncIterator]().next()).value.subarray(4))
  },
}

for (const [how, readHeader] of Object.entries(headerReaders)) {
  t.test(`after a header is read with ${how}, the rest is stored`, async (t) => {
    const [path, source] = [tempPath(t), new PassThrough()]
    source.write('HEADbo')
    await readHeader(source)
    const appended = appendBlob(path, source)
    source.end('dy')
    await appended
    t.same(readFileSync(path), logOf(['body']))
  })
}

t.test('the rest of a Web stream is stored', async (t) => {
  const [path, source] = [tempPath(t), ReadableStream.from(cut(Buffer.from('HEADbody'), [4]))]
  const reader = source.getReader()
  await reader.read()
  reader.releaseLock()
  await appendBlob(path, source)
  t.same(readFileSync(path), logOf(['body']))
})

t.test('a source that was read to its end, or in part and destroyed, is refused', async (t) => {
  const path = existing(t)
  const [ended, destroyed] = [new PassThrough().end('ab'), new PassThrough().end('ab')]
  const cancelled = new Blob(['ab']).stream()
  await Promise.all([ended.toArray(), cancelled.cancel()])
  destroyed.read(1)
  await t.rejects(appendBlob(path, destroyed.destroy()), { code: 'ERR_STREAM_PREMATURE_CLOSE' })
  await t.rejects(appendBlob(path, ended), { code: 'BLOB_LOG_EMPTY' })
  await t.rejects(appendBlob(path, cancelled), { code: 'BLOB_LOG_EMPTY' })
  t.same(readFileSync(path), logOf(['old']))
})

t.test('a source that waits its turn is held back, even against resume()', async (t) => {
  const [path, source] = [tempPath(t), counted(32, 64 * 1024)]
  const vacate = occupy(path)
  const appended = appendBlob(path, source)
  for (let turn = 0; turn < 40; turn++) await nextTurn(source.resume())
  t.ok(source.given < 8)
  await vacate()
  t.equal((await appended).length, 2 * MIB)
})

t.test('one source can feed two calls, beyond what is kept in memory', async (t) => {
  const [path, source] = [tempPath(t), counted(11, MIB)]
  await Promise.all([appendBlob(path, source), appendBlob(path, source)])
  const blob = Buffer.concat(await counted(11, MIB).toArray())
  t.ok(readFileSync(path).equals(logOf([blob, blob])))
})

t.test('a slow pipe sets the pace, and one that has stalled is left behind', async (t) => {
  const source = counted(20, 128 * 1024)
  let most = 0
  const slow = new Writable({
    write(_bytes, _encoding, done) {
      most = Math.max(most, slow.writableLength)
      setTimeout(done, 3)
    },
  })
  source.pipe(slow)
  source.pipe(new PassThrough())
  t.equal((await appendBlob(tempPath(t), source)).length, 20 * 128 * 1024)
  t.ok(most <= 512 * 1024)
})
