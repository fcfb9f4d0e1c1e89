import { once } from 'node:events'
import { createServer } from 'node:http'
import { connect } from 'node:net'
import {
  closed,
  HOST,
  http1Exchange,
  http2Exchange,
  listen,
  readAll,
  until,
} from '@millrace/test-harness'
import { Writable } from '@millrace/writable'
import t from 'tap'

t.test('the client leaves mid-body, and the response still calls itself writable', async (t) => {
  const { client, response } = await http1Exchange(t)
  const writable = new Writable(response)
  t.equal(await writable.write('start'), true)
  await once(client, 'response')
  client.on('error', () => {}).destroy()
  await closed(response)
  t.equal(response.writable, true)
  t.same([await writable.write('more'), await writable.end()], [false, false])
})

t.test("a response is aborted after end(16 MiB), for which Node 20 emits 'finish'", async (t) => {
  const { client, response } = await http1Exchange(t)
  const writable = new Writable(response)
  const waiting = [writable.end(Buffer.alloc(16 * 1024 * 1024)), writable.flush()]
  await once(client, 'response')
  client.on('error', () => {}).destroy()
  t.same(await Promise.all(waiting), [false, false])
})

t.test('a pipelined response, still waiting for its socket, hears the client leave', async (t) => {
  const responses = []
  const server = createServer((_request, response) => responses.push(response))
  const client = connect(await listen(t, server), HOST)
  client.write('GET / HTTP/1.1\r\nHost: a\r\n\r\n'.repeat(2))
  await until(() => responses.length === 2)
  const writable = new Writable(responses[1])
  const waiting = [writable.write(Buffer.alloc(1024 * 1024)), writable.end()]
  client.destroy()
  t.same(await Promise.all(waiting), [false, false])
})

t.test('an HTTP/2 response to HEAD sends its headers', async (t) => {
  const { client, response } = await http2Exchange(t, 'HEAD')
  response.statusCode = 201
  t.equal(await new Writable(response).end(), true)
  t.match(await once(client, 'response'), [{ ':status': 201 }])
})

t.test('an HTTP/2 response with status 204', async (t) => {
  const { client, response } = await http2Exchange(t, 'GET')
  const writable = new Writable(response)
  response.writeHead(204)
  t.equal(await writable.end(), true)
  t.equal((await readAll(client)).length, 0)
})

t.test('an HTTP/2 client cancels a response that nobody is writing to', async (t) => {
  const { client, response } = await http2Exchange(t, 'GET')
  const writable = new Writable(response)
  client.close(8)
  await closed(response)
  t.same([writable.destroyed, await writable.end()], [true, false])
})

t.test('an upload goes on after the server has answered', async (t) => {
  const { client, request, response } = await http1Exchange(t)
  const received = readAll(request)
  response.end('early')
  await readAll((await once(client, 'response'))[0])
  const writable = new Writable(client)
  const chunk = Buffer.alloc(1024 * 1024)
  t.same([await writable.write(chunk), await writable.write(chunk)], [true, true])
  t.equal(await writable.end(), true)
  t.equal((await received).length, 2 * chunk.length)
})

t.test('end() gives false for a body that is shorter than its strict Content-Length', async (t) => {
  const { response } = await http1Exchange(t)
  response.strictContentLength = true
  const writable = new Writable(response.setHeader('content-length', 5))
  t.same(
    [await writable.end('ab'), writable.error.code],
    [false, 'ERR_HTTP_CONTENT_LENGTH_MISMATCH'],
  )
})
