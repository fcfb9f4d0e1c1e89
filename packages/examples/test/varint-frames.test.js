import { connect } from 'node:net'
import { pipeline } from 'node:stream/promises'
import { patternBytes } from '@millrace/test-harness'
import { decode, encode } from 'it-length-prefixed'
import t from 'tap'
import { serveVarintFrames } from '../dist/varint-frames.js'

const reversed = (bytes) => Buffer.from(bytes).reverse()

async function open(t, options) {
  const server = await serveVarintFrames({ host: '127.0.0.1', port: 0, ...options }, reversed)
  t.teardown(() => server.close())
  return connect(server.port, '127.0.0.1')
}

async function receive(socket) {
  const frames = []
  for await (const frame of decode(socket)) frames.push(Buffer.from(frame.subarray()))
  return frames
}

const BURSTS = {
  'lengths on both sides of each varint size': [
    0,
    1,
    127,
    128,
    16_383,
    16_384,
    2 ** 21 - 1,
    2 ** 21,
  ],
  'many small frames': Array.from({ length: 5000 }, (_, index) => index % 300),
}

for (const [name, lengths] of Object.entries(BURSTS)) {
  t.test(`it-length-prefixed sends and receives ${name}`, async (t) => {
    const socket = await open(t, { maxBytes: 2 ** 21 })
    const requests = lengths.map((length) => patternBytes(length))
    const [replies] = await Promise.all([receive(socket), pipeline(encode(requests), socket)])
    t.equal(replies.length, requests.length)
    t.ok(replies.every((reply, index) => reply.equals(reversed(requests[index]))))
  })
}

const FAULTS = {
  'a frame that is cut short': [(socket) => socket.end(Buffer.of(5, 1, 2))],
  'a length above the limit': [(socket) => socket.write(Buffer.of(101)), { maxBytes: 100 }],
  'an endless varint': [(socket) => socket.write(Buffer.alloc(16, 0x80))],
  'a stop inside a frame': [(socket) => socket.write(Buffer.of(5, 1, 2)), { timeout: 50 }],
}

for (const [name, [send, options]] of Object.entries(FAULTS)) {
  t.test(`${name} resets the connection`, async (t) => {
    const socket = await open(t, options)
    send(socket)
    await t.rejects(receive(socket), { code: 'ECONNRESET' })
  })
}
