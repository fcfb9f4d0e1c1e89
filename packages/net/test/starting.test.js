// Listening, connecting, and the options of both.
import dns from 'node:dns'
import { once } from 'node:events'
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import net from 'node:net'
import { text } from 'node:stream/consumers'
import { connect, serve } from '@millrace/net'
import {
  closed,
  freePort,
  HOST,
  killAfterLines,
  listen,
  nextTurn,
  recordWarnings,
  tempPath,
} from '@millrace/test-harness'
import t from 'tap'
import { ca, echo, identity, received, start, TCP } from './transports.js'

const greet =
  (name) =>
  ({ output }) =>
    output.write(name)

t.test('a server listens on loopback, and rejects with the error of the system', async (t) => {
  const server = await serve({ port: '0' }, greet('hello'))
  t.teardown(() => server.close())
  t.equal(server.address, HOST)
  t.equal(await text(net.connect(server.port, HOST)), 'hello')
  await t.rejects(serve({ port: server.port }, echo), { code: 'EADDRINUSE' })
  await t.rejects(serve({ path: `${tempPath(t)}/socket` }, echo), { code: /EACCES|ENOENT/ })
})

t.test('prefix applies in both directions', async (t) => {
  const { open } = await start(t, TCP, { prefix: 'u8' }, echo)
  t.equal((await received((await open()).end('\x02ab'))).text, '\x02ab')
})

async function staleSocket(t) {
  const path = tempPath(t)
  await killAfterLines(
    t,
    `(await import('node:net')).createServer().listen('${path}', () => console.log())`,
    1,
  )
  return path
}

t.test('the socket file of a killed server is replaced, by one of several', async (t) => {
  const path = await staleSocket(t)
  const starts = await Promise.allSettled(
    ['a', 'b', 'c'].map((name) => serve({ path }, greet(name))),
  )
  t.same(starts.map(({ reason }) => reason?.code).sort(), ['EADDRINUSE', 'EADDRINUSE', undefined])
  const winner = starts.findIndex(({ value }) => value)
  t.equal(await text(net.connect(path)), 'abc'[winner])
  t.match(starts[winner].value, { address: path, port: undefined })
  await starts[winner].value.close()
  t.notOk(existsSync(path))
})

t.test('a live socket, and any other kind of file, stay', async (t) => {
  const [live, file, folder, link] = [tempPath(t), tempPath(t), tempPath(t), tempPath(t)]
  const server = await serve({ path: live }, greet('first'))
  t.teardown(() => server.close())
  writeFileSync(file, 'data')
  mkdirSync(folder)
  symlinkSync(await staleSocket(t), link)
  for (const path of [live, file, folder, link])
    await t.rejects(serve({ path }, echo), { code: 'EADDRINUSE' })
  t.same([await text(net.connect(live)), `${readFileSync(file)}`], ['first', 'data'])
})

t.test('connect rejects with the error of the system', async (t) => {
  await t.rejects(connect({ port: await freePort() }), { code: 'ECONNREFUSED' })
  await t.rejects(connect({ path: tempPath(t) }), { code: 'ENOENT' })
})

const tcpHandles = () =>
  process.report.getReport().libuv.filter(({ type }) => type === 'tcp').length

t.test('connectTimeout and signal cover the look-up, and leave no handle', async (t) => {
  const address = { host: 'localhost', port: await freePort() }
  t.capture(dns, 'lookup')
  await nextTurn()
  const before = tcpHandles()
  await t.rejects(connect({ ...address, connectTimeout: 10 }), { code: 'NET_CONNECT_TIMEOUT' })
  const stop = new AbortController()
  const cancelled = connect({ ...address, signal: stop.signal })
  stop.abort('a reason')
  t.equal(await cancelled.catch((reason) => reason), 'a reason')
  t.equal(await connect({ ...address, signal: stop.signal }).catch((reason) => reason), 'a reason')
  await nextTurn()
  await nextTurn()
  t.ok(tcpHandles() <= before)
})

t.test('connectTimeout and signal cover TLS, and close the socket', async (t) => {
  const silent = net.createServer()
  const port = await listen(t, silent)
  const stop = new AbortController()
  for (const [options, expected] of [
    [{ connectTimeout: 500 }, { code: 'NET_CONNECT_TIMEOUT' }],
    [{ signal: stop.signal }, { name: 'AbortError' }],
  ]) {
    const refused = t.rejects(connect({ port, tls: { ca }, ...options }), expected)
    const [socket] = await once(silent, 'connection')
    await once(socket, 'data')
    if (options.signal) stop.abort()
    await Promise.all([refused, closed(socket.on('error', () => {}))])
  }
})

t.test('the signal has no effect on a connection that has been made', async (t) => {
  const { server } = await start(t, TCP, {}, greet('hello'))
  const stop = new AbortController()
  const client = await connect({ port: server.port, signal: stop.signal })
  stop.abort()
  t.same([`${await client.input.readAll()}`, await client.close()], ['hello', true])
})

t.test('a wrong option is refused before anything is opened', async (t) => {
  const port = await freePort()
  for (const [options, message] of [
    [{ port: 'http' }, /port must be/],
    [{ port: 70_000 }, /port must be/],
    [{ host: '' }, /host must be/],
    [{ path: 'socket' }, /Give path, or port/],
    [{ port: undefined, path: 'x'.repeat(200) }, /must be shorter/],
    [{ timeout: 0 }, /timeout must be from 1.*or Infinity/],
    [{ stallTimeout: '1' }, /stallTimeout must be a number/],
    [{ maxBytes: -1 }, /maxBytes must be/],
    [{ prefix: 'u24' }, /prefix must be/],
    [{ tls: 'yes' }, /tls must be an object/],
    [{ tls: { ...identity, key: 'not a key' } }, /DECODER|PEM/],
  ]) {
    await t.rejects(serve({ port, ...options }, echo), message)
    await t.rejects(connect({ port, ...options }), message)
  }
  await t.rejects(serve(port, echo), /must be an object/)
  await t.rejects(serve({ port }), /handler must be/)
  await t.rejects(serve({ port, tls: {} }, echo), /needs a certificate/)
  await t.rejects(serve({ port, onError: true }, echo), /onError must be/)
  await t.rejects(serve({ port, maxConnections: 0 }, echo), /maxConnections must be/)
  await t.rejects(connect({}), /needs a port or a path/)
  await t.rejects(connect({ port, signal: {} }), /signal must be/)
  await t.rejects((await start(t, TCP, {}, echo)).server.close({ timeout: -1 }), /timeout must be/)
})

t.test('an unknown option gets one warning', async (t) => {
  const warnings = recordWarnings(t)
  for (let i = 0; i < 2; i++) await (await serve({ port: 0, timeOut: 1 }, echo)).close()
  t.match(warnings, [{ code: 'NET_UNKNOWN_OPTION', message: /serve ignores the option "timeOut"/ }])
  t.equal(warnings.length, 1)
})
