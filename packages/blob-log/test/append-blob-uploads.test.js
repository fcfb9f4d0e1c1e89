import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import http from 'node:http'
import { PassThrough } from 'node:stream'
import { appendBlob } from '@millrace/blob-log/append-blob'
import { HOST, patternBytes, tempPath, until } from '@millrace/test-harness'
import t from 'tap'
import { logOf } from './reference.js'

const BYTES = patternBytes(600_000)
const CUT = { code: 'ERR_STREAM_PREMATURE_CLOSE' }

/** Posts `BYTES`, and resolves once the server's request has a full buffer. */
async function upload(t) {
  const server = http.createServer().listen(0, HOST)
  await once(server, 'listening')
  const agent = new http.Agent({ keepAlive: true })
  t.teardown(() => server.close().closeAllConnections())
  const options = { host: HOST, port: server.address().port, method: 'POST', agent }
  const client = http.request(options).on('error', () => {})
  client.end(BYTES)
  const [request, response] = await once(server, 'request')
  await until(() => request.readableLength >= request.readableHighWaterMark)
  return { request, response }
}

t.test('a request that is answered right after the call is stored whole', async (t) => {
  const path = tempPath(t)
  const { request, response } = await upload(t)
  const stored = appendBlob(path, request)
  response.end()
  await stored
  t.ok(readFileSync(path).equals(logOf([BYTES])))
})

t.test('a request that was answered first is never stored in part', async (t) => {
  const path = tempPath(t)
  const { request, response } = await upload(t)
  const stored = new Promise((resolve) => response.end(() => resolve(appendBlob(path, request))))
  // Whether the body is dropped depends on the version of Node.js.
  const error = await stored.then(
    () => null,
    (reason) => reason,
  )
  if (error) t.same([error.code, existsSync(path)], [CUT.code, false])
  else t.ok(readFileSync(path).equals(logOf([BYTES])))
})

t.test('an upload that its parser cut at a size limit is refused', async (t) => {
  const path = tempPath(t)
  const file = new PassThrough()
  const stored = appendBlob(path, file)
  Object.assign(file, { truncated: true }).end('part')
  await t.rejects(stored, CUT)
  t.notOk(existsSync(path))
})
