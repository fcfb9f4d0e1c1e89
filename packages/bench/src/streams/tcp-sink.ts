// A process that takes one connection, and answers its end with a digest of what arrived.
import { type AddressInfo, createServer } from 'node:net'
import { Digest } from '../data.js'

const server = createServer({ allowHalfOpen: true }, (socket) => {
  const digest = new Digest()
  socket.on('data', (chunk) => digest.add(chunk)).on('end', () => socket.end(`${digest}`))
  server.close()
})
server.listen(0, '127.0.0.1', () => console.log((server.address() as AddressInfo).port))
