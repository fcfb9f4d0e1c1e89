// The process of one server: `server-main.js MODULE HANDLER`, where MODULE is a file in `handlers/`.
// It sends its parent its port, answers each message with its usage, and ends when the parent leaves.
// The handlers of `serve.js` take a connection of @millrace/net, and all others a socket.
import { once } from 'node:events'
import { type AddressInfo, createServer, type Socket } from 'node:net'
import { limits } from './limits.js'
import type { Usage } from './server-process.js'

const [module, name] = process.argv.slice(2) as [string, string]
const handle: (connection: unknown) => unknown = (await import(`./handlers/${module}.js`))[name]
const address = '127.0.0.1'

async function handleSocket(socket: Socket): Promise<void> {
  // The clients report a connection that fails, so a socket's error needs no handling here.
  socket.on('error', () => {})
  try {
    await handle(socket)
  } catch (error) {
    console.error(`Dropped a client: ${error}`)
    socket.destroy()
  }
}

if (module === 'serve') {
  const { serve } = await import('@millrace/net')
  const { port } = await serve(
    { ...limits, host: address, port: 0, maxConnections: 20_000, stallTimeout: limits.timeout },
    handle,
  )
  process.send?.({ address, port })
} else {
  // Without noDelay, a server that answers a burst in several writes waits for a delayed ACK.
  const server = createServer({ allowHalfOpen: true, noDelay: true }, handleSocket)
  await once(server.listen(0, address), 'listening')
  process.send?.(server.address() as AddressInfo)
}

process.on('message', (message) => {
  const { user, system } = process.cpuUsage()
  const peakBytes = process.resourceUsage().maxRSS * 1024
  if (message === 'heap') for (let pass = 0; pass < 3; pass++) globalThis.gc?.()
  const heapBytes = process.memoryUsage().heapUsed
  process.send?.({ cpuMicroseconds: user + system, peakBytes, heapBytes } satisfies Usage)
})
process.on('disconnect', () => process.exit())
