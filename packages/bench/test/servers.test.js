import { once } from 'node:events'
import { connect, createServer } from 'node:net'
import t from 'tap'
import { Client } from '../dist/servers/client.js'
import { encodeFrames, FrameParser, LineParser } from '../dist/servers/framing.js'
import { limits } from '../dist/servers/limits.js'
import { startServer } from '../dist/servers/server-process.js'
import { Trial } from '../dist/trial.js'

const MODULES = ['serve', 'millrace', 'data-events', 'for-await', 'staccato', 'it-byte-stream']

async function listen(t, handle) {
  const server = createServer({ allowHalfOpen: true }, (socket) => {
    t.teardown(() => socket.destroy())
    handle(socket.on('error', () => {}))
  })
  t.teardown(() => server.close())
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return server.address()
}

const WRONG_SERVERS = {
  'other bytes': [(socket) => socket.on('data', () => socket.write('pong')), /wrong reply/],
  'too many bytes': [(socket) => socket.on('data', () => socket.write('pings')), /wrong reply/],
  'a part of the reply': [(socket) => socket.on('data', () => socket.end('pi')), /hung up/],
  'bytes after the last reply': [
    (socket) => socket.on('data', (data) => socket.write(data)).on('end', () => socket.end('!')),
    /wrong reply/,
  ],
}

for (const [fault, [handle, error]] of Object.entries(WRONG_SERVERS)) {
  t.test(`a client fails a server that sends ${fault}`, async (t) => {
    const ping = Buffer.from('ping')
    const client = new Client(await listen(t, handle), [{ request: ping, reply: ping }], 0)
    await t.rejects(
      client.run(1).then(() => client.end()),
      error,
    )
  })
}

t.test('the parsers give the same messages wherever a chunk ends', async (t) => {
  const words = ['one', '', 'thrée']
  const inputs = [
    [FrameParser, encodeFrames(words.map((word) => Buffer.from(word)))],
    [LineParser, Buffer.from('one\r\n\nthrée\r\n')],
  ]
  for (const [Parser, bytes] of inputs) {
    for (let cut = 0; cut <= bytes.length; cut++) {
      const parser = new Parser()
      const messages = [...parser.push(bytes.subarray(0, cut)), ...parser.push(bytes.subarray(cut))]
      t.same(messages.map(String), words)
    }
  }
})

const long = Buffer.alloc(limits.maxBytes + 1, 'x')
const TOO_LONG = { frames: encodeFrames([long]), lines: `${long}\r\n` }

for (const module of MODULES) {
  for (const [protocol, request] of Object.entries(TOO_LONG)) {
    t.test(`the ${module} server of ${protocol} drops a request above the limit`, async (t) => {
      const side = async (trial) => {
        const { address } = await startServer(trial, [module, protocol])
        const socket = connect(address.port, address.address).on('error', () => {})
        socket.end(request).resume()
        await new Promise((resolve) => socket.on('close', resolve))
        trial.report(socket.bytesRead)
      }
      t.equal((await Trial.run(side, 1)).value, 0)
    })
  }
}
