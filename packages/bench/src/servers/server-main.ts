// The process of one server: `server-main.js MODULE HANDLER`, where MODULE is a file in `handlers/`.
// It sends its parent its port, answers each message with its usage, and ends when the parent leaves.
import { type AddressInfo, createServer, type Socket } from 'node:net'
import type { Usage } from './server-process.js'

const [module, name] = process.argv.slice(2) as [string, string]
const handle: (socket: Socket) => unknown = (await import(`./handlers/${module}.js`))[name]

// Without noDelay, a server that answers a burst in several writes waits for a delayed ACK.
const server = createServer({ allowHalfOpen: true, noDelay: true }, async (socket) => {
  // The clients report a connection that fails, so a socket's error needs no handling here.
  socket.on('error', () => {})
  try {
    await handle(socket)
  } catch (error) {
    console.error(`Dropped a client: ${error}`)
    socket.destroy()
  }
})
server.listen(0, '127.0.0.1', () => process.send?.(server.address() as AddressInfo))

process.on('message', () => {
  const { user, system } = process.cpuUsage()
  const peakBytes = process.resourceUsage().maxRSS * 1024
  process.send?.({ cpuMicroseconds: user + system, peakBytes } satisfies Usage)
})
process.on('disconnect', () => process.exit())
