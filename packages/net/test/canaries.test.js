// Each test fails if Node.js changes something private that src/compat relies on.
import { once } from 'node:events'
import tls from 'node:tls'
import { HOST, listen, readAll, socketPair, until } from '@millrace/test-harness'
import t from 'tap'
import { unacknowledgedBytes } from '../dist/compat/send-queue.js'
import { plainSocketOf, setResetOnDestroy, useSecureContext } from '../dist/compat/tls-server.js'
import { ca, identity } from './transports.js'

async function accept(t, server) {
  const client = tls.connect({ port: await listen(t, server), host: HOST, ca })
  t.teardown(() => client.destroy())
  const events = [
    once(server, 'connection'),
    once(server, 'secureConnection'),
    once(client, 'secureConnect'),
  ]
  return (await Promise.all(events)).flat()
}

t.test("a TLS socket's _parent is the socket beneath it", async (t) => {
  const [plain, secure] = await accept(t, tls.createServer(identity))
  t.equal(plainSocketOf(secure), plain)
})

t.test("a TLS server's _sharedCreds is the context of its handshakes", async (t) => {
  const server = tls.createServer()
  useSecureContext(server, tls.createSecureContext(identity))
  await t.resolves(accept(t, server))
})

t.test("a socket's resetAndClosing makes destroy() reset it", async (t) => {
  const [client, server] = await socketPair(t)
  setResetOnDestroy(server, true)
  server.destroy()
  await t.rejects(readAll(client), { code: 'ECONNRESET' })
})

t.test("a socket's _handle.fd leads to its send queue in /proc", async (t) => {
  const [client, server] = await socketPair(t)
  server.write(Buffer.alloc(8 * 2 ** 20))
  t.ok((await unacknowledgedBytes(server)) > 0)
  client.resume()
  await until(async () => (await unacknowledgedBytes(server)) === 0)
  t.equal(await unacknowledgedBytes({ _handle: { fd: 2 ** 20 }, remotePort: 1 }), 0)
})
