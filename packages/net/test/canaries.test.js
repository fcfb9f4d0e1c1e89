// Each test fails if Node.js changes something private that src/compat relies on.
import { once } from 'node:events'
import tls from 'node:tls'
import { HOST, listen } from '@millrace/test-harness'
import t from 'tap'
import { plainSocketOf, useSecureContext } from '../dist/compat/tls-server.js'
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
