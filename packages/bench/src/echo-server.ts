// A process that echoes on the socket file given, or else on a TCP port, until its stdin ends.
import { type AddressInfo, createServer } from 'node:net'

const path = process.argv[2]
const server = createServer({ noDelay: true }, (socket) =>
  socket.on('error', () => {}).pipe(socket),
)
server.listen(path ? { path } : { host: '127.0.0.1', port: 0 }, () => {
  console.log(path ?? (server.address() as AddressInfo).port)
})
process.stdin.resume().on('end', () => process.exit())
