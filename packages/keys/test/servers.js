import { execFile } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { Agent, request } from 'node:http'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { serveKeys } from '@millrace/keys'
import { readAll, startNode } from '@millrace/test-harness'

export const MAIN = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url))
export const inMemory = () => ({ name: 'memory', channelName: randomUUID() })

export async function serve(t, options) {
  const server = await serveKeys({ channel: inMemory(), port: 0, ...options })
  t.teardown(() => server.close())
  return server
}

/** The command, in a process of its own. */
export async function spawn(t, args, { listen = '127.0.0.1:0', before = [] } = {}) {
  const child = startNode(t, [...before, MAIN, '--listen', listen, ...args])
  const exited = once(child, 'exit')
  let stderr = ''
  child.stderr.on('data', (chunk) => {
    stderr += chunk
  })
  const ended = once(child, 'close').then(([code]) => ({ code, stderr }))
  const failed = ended.then(() => [stderr])
  const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), failed])
  if (!line.startsWith('Listening on ')) throw new Error(line)
  const kill = (signal = 'SIGKILL') => child.kill(signal) && exited
  return { child, url: line.slice(13), kill, ended, stderr: () => stderr }
}

const agent = new Agent({ keepAlive: true })

/** Resolves with the headers. The path goes exactly as it is given, with the server's own `headers`. */
export async function begin(
  { url, headers: extra },
  method,
  path,
  body,
  type = 'application/x-www-form-urlencoded',
) {
  const headers =
    body === undefined ? {} : { 'Content-Type': type, 'Content-Length': Buffer.byteLength(body) }
  const outgoing = request(url, { method, path, headers: { ...headers, ...extra }, agent }).end(
    body,
  )
  const [response] = await once(outgoing, 'response')
  outgoing.on('error', () => {})
  return response
}

export async function ask(...args) {
  const response = await begin(...args)
  const text = `${await readAll(response)}`
  return {
    status: response.statusCode,
    headers: response.headers,
    body: text.startsWith('{') ? JSON.parse(text) : text,
  }
}

export const put = (server, key, form) => ask(server, 'PUT', `/v2/keys${key}`, form)
export const get = (server, key) => ask(server, 'GET', `/v2/keys${key}`)

export const etcdctl = ({ url }, line) =>
  promisify(execFile)('etcdctl', ['--endpoints', url, ...line.split(' ')], {
    env: { ...process.env, ETCDCTL_API: '2' },
  })
    .catch((error) => error)
    .then(({ stdout, stderr, code }) => ({ stdout, stderr, code }))

/** Resolves, once the server has the watcher, to an iterator of its events. */
export async function watch(server, keyAndQuery) {
  const response = await begin(server, 'GET', `/v2/keys${keyAndQuery}`)
  const lines = createInterface(response.on('error', () => {}))
    .on('error', () => {})
    [Symbol.asyncIterator]()
  const next = async () => JSON.parse((await lines.next()).value ?? 'null')
  return { response, next }
}
