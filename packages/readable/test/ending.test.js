import { getEventListeners, once } from 'node:events'
import { Readable as NodeReadable, PassThrough } from 'node:stream'
import { Readable } from '@millrace/readable'
import {
  closed,
  http2Exchange,
  isPending,
  listenerCounts,
  nextTurn,
  readAll,
  recordWarnings,
  runNode,
  script,
  socketPair,
} from '@millrace/test-harness'
import t from 'tap'

t.test('bytes are buffered, then the stream errors', async (t) => {
  const stream = new PassThrough()
  const readable = new Readable(stream)
  const error = new Error('broken')
  stream.write('one\ntwo')
  const heard = once(stream, 'error')
  stream.destroy(error)
  t.same(await heard, [error])
  t.equal(readable.destroyed, false)
  const reads = [readable.readUntil('\n'), readable.read(100), readable.read(), readable.read(0)]
  t.same(
    (await Promise.all(reads)).map((read) => read && `${read}`),
    ['one\n', 'two', null, null],
  )
  t.same([readable.error, readable.destroyed], [error, true])
})

t.test('a stream that errored before it was wrapped does not crash the process', async (t) => {
  const stream = new PassThrough().destroy('not even an Error')
  const readable = new Readable(stream)
  t.same([await readable.read(), readable.error.message], [null, 'not even an Error'])
  await closed(stream)
})

t.test('an early close is told from an end', async (t) => {
  const stream = new PassThrough()
  const readable = new Readable(stream)
  const read = readable.read(10)
  stream.write('half')
  await nextTurn()
  stream.destroy()
  t.same([`${await read}`, readable.error.code], ['half', 'READABLE_CLOSED'])
})

t.test('a half-open socket is read to its end, and then takes a reply', async (t) => {
  const [client, server] = await socketPair(t, { allowHalfOpen: true })
  client.end('question')
  t.equal(`${await readAll(new Readable(server))}`, 'question')
  await nextTurn()
  server.end('answer')
  t.equal(`${await readAll(client)}`, 'answer')
})

t.test('an ordinary socket stays open for replies while lines are unread', async (t) => {
  const [client, server] = await socketPair(t)
  const readable = new Readable(server)
  client.end('a\nb\nc\n')
  for (let i = 0; i < 2; i++) {
    const line = await readable.readUntil('\n')
    await isPending(closed(server))
    server.write(line)
  }
  server.write(await readable.readUntil('\n'))
  t.equal(await readable.read(), null)
  t.equal(`${await readAll(client)}`, 'a\nb\nc\n')
})

t.test('an HTTP/2 upload is cut off with the code for "no error"', async (t) => {
  const { client, request } = await http2Exchange(t)
  const readable = new Readable(request)
  client.write('half')
  await readable.read(4)
  request.stream.destroy()
  t.same([await readable.read(), readable.error.code], [null, 'READABLE_CLOSED'])
})

t.test('destroy() wakes readers, hands back their bytes, and leaves no listener', async (t) => {
  const stream = new PassThrough()
  const before = listenerCounts(stream)
  const readable = new Readable(stream)
  const read = readable.read(10)
  stream.write('abc')
  await nextTurn()
  readable[Symbol.dispose]()
  t.same([await read, readable.error, stream.destroyed], [null, null, false])
  t.same(listenerCounts(stream), before)
  stream.end('def')
  t.equal(`${await readAll(stream.pipe(new PassThrough()))}`, 'abcdef')
})

t.test('destroy() between a failure and its event does not let it crash', async (t) => {
  const stream = new PassThrough()
  const readable = new Readable(stream)
  stream.destroy(new Error('on its way'))
  readable.destroy()
  await closed(stream)
  t.equal(readable.error.message, 'on its way')
})

t.test('an abort is an end, with no warning for a signal that many share', async (t) => {
  const warnings = recordWarnings(t)
  const controller = new AbortController()
  const { signal } = controller
  const streams = Array.from({ length: 20 }, () => new PassThrough())
  const readables = streams.map((stream) => new Readable(stream, { signal }))
  const reads = readables.map((readable) => readable.read())
  controller.abort()
  t.same(await Promise.all(reads), Array(20).fill(null))
  t.equal(readables[0].error, signal.reason)
  t.equal(new Readable(new PassThrough(), { signal }).error, signal.reason)
  await closed(streams[0].destroy(new Error('later, and nobody listens')))
  t.same([warnings, getEventListeners(signal, 'abort')], [[], []])
})

t.test('stallTimeout runs only while a read waits, and starts again with each piece', async (t) => {
  const log = []
  t.capture(globalThis, 'setTimeout', () => {
    log.push('start')
    return { refresh: () => log.push('again') }
  })
  t.capture(globalThis, 'clearTimeout', (timer) => timer && log.push('stop'))
  const stream = new PassThrough()
  const readable = new Readable(stream, { stallTimeout: 1000 })
  await nextTurn()
  t.same(log, [])
  const read = readable.read(2)
  for (const piece of 'ab') await nextTurn(stream.write(piece))
  await read
  t.same(log, ['start', 'again', 'again', 'stop'])
})

t.test('a stream that always has data leaves timers their turn', async (t) => {
  const stream = new NodeReadable({ read: () => stream.push('x'.repeat(100)) })
  const readable = new Readable(stream, { signal: AbortSignal.timeout(1) })
  while (await readable.read(64));
  t.equal(readable.error.name, 'TimeoutError')
})

t.test('stdin', async (t) => {
  const code = `
    import { Readable } from '${import.meta.resolve('@millrace/readable')}'
    const input = new Readable(process.stdin)
    for (let line; (line = await input.readUntil('\\n')); ) console.log(JSON.stringify(String(line)))
    console.log(input.error)`
  const { stdout } = await runNode(t, script(code), { input: 'a\nb' })
  t.equal(stdout, '"a\\n"\n"b"\nnull\n')
})

t.test('an upload that its parser cut at a size limit is not whole', async (t) => {
  for (const truncated of [false, true]) {
    const file = new PassThrough()
    const input = new Readable(file)
    Object.assign(file, { truncated }).end('part')
    t.same(await input.readAll(), truncated ? null : Buffer.from('part'))
    t.equal(input.error?.code, truncated ? 'READABLE_CLOSED' : undefined)
  }
})
