// A process that echoes on the socket file given, until its stdin ends.
import { createServer } from 'node:net'

const server = createServer((socket) => socket.on('error', () => {}).pipe(socket))
server.listen(process.argv[2], () => console.log('listening'))
process.stdin.resume().on('end', () => process.exit())
