// A process that echoes on the socket file given, until its stdin ends.
import { createServer } from 'node:net'

createServer((socket) => socket.pipe(socket)).listen(process.argv[2], () => console.log('ready'))
process.stdin.resume().on('end', () => process.exit())
