import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { enhanceServerForSocketIOChannel } from '@millrace/replicated-log'
import { until } from '@millrace/test-harness'

/** Starts a server on a loopback port. `at` gives the options of one of its channels. */
export async function startServer(t, options, port = 0) {
  const server = createServer((_, response) => response.end('the application'))
  const close = enhanceServerForSocketIOChannel(server, options)
  t.teardown(() => close())
  await once(server.listen(port, '127.0.0.1'), 'listening')
  // socket.io loads in the background, and a test of a bare channel does not try again.
  await until(() => server.listenerCount('upgrade') > 0)
  const bound = server.address().port
  const host = `http://127.0.0.1:${bound}`
  const at = (channel, more) => ({ name: 'socket.io', host, channel, ...more })
  return { server, close, port: bound, host, at }
}

export async function socketIOChannels(t, options) {
  const { at } = await startServer(t, options)
  return () => at(randomUUID())
}
