import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import http from 'node:http'
import net from 'node:net'
import { basename, dirname } from 'node:path'
import { Readable as NodeReadable, PassThrough } from 'node:stream'
import { Readable } from '@millrace/readable'
import {
  closed,
  collect,
  HOST,
  http1Exchange,
  library,
  listen,
  nextTurn,
  patternBytes,
  readAll,
  sshChannelPair,
  tempPath,
  until,
  webSocketPair,
} from '@millrace/test-harness'
import t from 'tap'

const { Minipass } = library('minipass')
const streamx = library('streamx')
const ignore = () => {}

const halves = {
  fromWeb: () =>
    NodeReadable.fromWeb(new ReadableStream({ start: (c) => c.enqueue(Buffer.from('half')) })),
  'emitClose: false': () => withHalf(new PassThrough({ emitClose: false })),
  'readable-stream 2': () => withHalf(new (library('readable-stream-2').PassThrough)()),
  'readable-stream 3': () => withHalf(new (library('readable-stream-3').PassThrough)()),
  Minipass: () => withHalf(new Minipass()),
  streamx: () => withHalf(new streamx.PassThrough()),
}

function withHalf(stream) {
  stream.write('half')
  return stream
}

for (const [name, make] of Object.entries(halves)) {
  t.test(`${name}: destroyed in the middle`, async (t) => {
    for (const cause of [undefined, Object.assign(new Error('broken'), { code: 'BROKEN' })]) {
      const stream = make()
      const readable = new Readable(stream)
      const read = readable.read(100)
      await nextTurn()
      stream.destroy(cause)
      t.same([`${await read}`, readable.error.code], ['half', cause?.code ?? 'READABLE_CLOSED'])
      t.notOk(Object.hasOwn(stream, 'destroy'))
    }
    const stream = make().on('error', ignore)
    stream.destroy()
    await nextTurn()
    const late = new Readable(stream)
    await collect(late)
    t.equal(late.error.code, 'READABLE_CLOSED')
  })
}

t.test('a stream that is destroyed after its end arrived is whole', async (t) => {
  const stream = new NodeReadable({ read: ignore })
  const readable = new Readable(stream)
  stream.push('all')
  stream.push(null)
  await closed(stream.destroy())
  t.same([`${await readAll(readable)}`, readable.error], ['all', null])
})

t.test('an error from before the wrapping is kept', async (t) => {
  for (const stream of [new Minipass(), new streamx.Readable()]) {
    const error = new Error('early')
    stream.on('error', ignore).destroy(error)
    t.equal(new Readable(stream).error, error)
  }
})

t.test('readable-stream 2 loses nothing to a listener that makes it flow', async (t) => {
  const stream = new (library('readable-stream-2').PassThrough)()
  const readable = new Readable(stream)
  const seen = []
  stream.on('data', (chunk) => seen.push(chunk))
  for (const piece of ['ab', 'cd', 'ef']) await nextTurn(stream.write(piece))
  t.equal(`${await readable.read(6)}`, 'abcdef')
  readable.destroy()
  stream.end('gh')
  await once(stream, 'end')
  t.equal(seen.join(''), 'abcdefgh')
})

t.test('objects come from Minipass and streamx, and cannot be counted', async (t) => {
  const items = [{ a: 1 }, 0, '', false]
  const minipass = new Minipass({ objectMode: true })
  for (const item of items) minipass.write(item)
  for (const stream of [minipass.end(), streamx.Readable.from(items)]) {
    const readable = new Readable(stream)
    await t.rejects(readable.read(1), TypeError)
    t.strictSame([await collect(readable), readable.error], [items, null])
  }
})

t.test('Minipass gives text, to the last incomplete character', async (t) => {
  for (const async of [false, true]) {
    const stream = new Minipass({ encoding: 'utf8', async })
    for (const byte of Buffer.from('é\n日').subarray(0, -1)) stream.write(Buffer.of(byte))
    const readable = new Readable(stream.end())
    t.strictSame([await readable.readUntil('\n'), await readable.read(5)], ['é\n', '\ufffd'])
  }
})

t.test('what a stream cannot take back is reported, and goes to its next wrapper', async (t) => {
  for (const stream of [new Minipass(), new streamx.PassThrough()]) {
    stream.end('head\nrest')
    const first = new Readable(stream)
    await nextTurn(await first.readUntil('\n'))
    first.destroy()
    t.equal(first.error.code, 'READABLE_NOT_RETURNED')
    const second = new Readable(stream)
    t.same([`${await readAll(second)}`, second.error], ['rest', null])
  }
})

t.test('streamx takes bytes back before its end', async (t) => {
  const stream = withHalf(new streamx.PassThrough())
  const readable = new Readable(stream)
  await readable.read(1)
  readable.destroy()
  t.same([`${await readAll(stream.end(Buffer.from('!')))}`, readable.error], ['alf!', null])
})

t.test("tar.c() is read, and tar-stream's entries show whether the archive was cut", async (t) => {
  const [path, body] = [tempPath(t), patternBytes(200_000)]
  writeFileSync(path, body)
  const archive = await readAll(
    new Readable(library('tar').c({ cwd: dirname(path) }, [basename(path)])),
  )
  for (const length of [archive.length, 100_000]) {
    const extract = library('tar-stream').extract().on('error', ignore)
    extract.end(archive.subarray(0, length))
    const readable = new Readable((await once(extract, 'entry'))[1])
    const whole = length === archive.length
    t.same([(await readAll(readable)).equals(body), readable.error === null], [whole, whole])
  }
})

t.test('a request body that Node.js drops after the response is cut short', async (t) => {
  const { client, request, response } = await http1Exchange(t)
  await once(response.end(), 'finish')
  const readable = new Readable(request)
  client.end('dropped')
  t.same([await readable.read(), readable.error.code], [null, 'READABLE_CLOSED'])
})

t.test('a request body that had arrived whole before Node.js dropped it is whole', async (t) => {
  const { client, request } = await http1Exchange(t)
  const readable = new Readable(request)
  client.end('all')
  await until(() => request.complete)
  request._dump()
  t.same([`${await readable.readAll()}`, readable.error], ['all', null])
})

t.test('a response with no length is whole after a close, and cut after a reset', async (t) => {
  for (const [close, code] of [['end'], ['resetAndDestroy', 'READABLE_CLOSED']]) {
    const server = net.createServer()
    const client = http.get({ host: HOST, port: await listen(t, server) }).on('error', ignore)
    const [socket] = await once(server, 'connection')
    socket.resume().write('HTTP/1.1 200 OK\r\n\r\nbody')
    const readable = new Readable((await once(client, 'response'))[0])
    await readable.read(4)
    socket[close]()
    t.same([await readable.read(), readable.error?.code], [null, code])
  }
})

t.test("undici's body gives bytes after setEncoding(), and so does its wrapper", async (t) => {
  const server = http.createServer((_request, response) => response.end('a\nb'))
  const client = new (library('undici').Client)(`http://${HOST}:${await listen(t, server)}`)
  t.teardown(() => client.destroy())
  const { body } = await client.request({ path: '/', method: 'GET' })
  t.equal(`${await new Readable(body.setEncoding('utf8')).readUntil('\n')}`, 'a\n')
})

t.test('cuts that no wrapper can see', async (t) => {
  async function signs(stream, cut) {
    const events = []
    for (const event of ['end', 'error']) stream.on(event, () => events.push(event))
    await Promise.all([once(stream.resume(), 'end'), cut()])
    return [events, stream.errored, stream.readableAborted]
  }
  const ORDINARY_END = [['end'], null, false]

  const ws = await webSocketPair(t)
  t.same(await signs(ws.far, () => ws.nearSocket.resetAndDestroy()), ORDINARY_END, 'ws')

  const ssh = await sshChannelPair(t)
  ssh.far.resume()
  t.equal(ssh.near.destroy().destroyed, false)
  t.same(await signs(ssh.near, ignore), ORDINARY_END, 'ssh2')

  const [from, to] = [new PassThrough(), new PassThrough()]
  const readable = new Readable(from.pipe(to), { stallTimeout: 10 })
  await closed(from.destroy())
  t.same([to.destroyed, to.writableEnded], [false, false], 'pipe()')
  t.same([await readable.read(), readable.error.code], [null, 'READABLE_STALLED'])
})
