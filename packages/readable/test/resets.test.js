// Node.js emits an ordinary 'end' for a reset that arrives together with the last bytes.
import { once } from 'node:events'
import { get } from 'node:http'
import { createServer } from 'node:net'
import { Readable } from '@millrace/readable'
import { HOST, listen, socketPair, tlsPair } from '@millrace/test-harness'
import { Writable } from '@millrace/writable'
import t from 'tap'

const pairs = {
  TCP: socketPair,
  TLS: tlsPair,
  async 'a socket that other code reads too'(t) {
    const [sender, socket] = await socketPair(t)
    return [sender, socket.on('data', () => {})]
  },
}
for (const [name, open] of Object.entries(pairs)) {
  for (const [ending, code] of [
    ['abort', 'ECONNRESET'],
    ['end', undefined],
  ]) {
    t.test(`${name}: ${ending}() right behind the bytes`, async (t) => {
      const [sender, socket] = await open(t)
      const [input, output] = [new Readable(socket), new Writable(sender)]
      await output.write('half')
      await output.flush()
      output[ending]()
      t.same(
        [`${await input.read(9)}`, await input.read(), input.error?.code],
        ['half', null, code],
      )
    })
  }
}

t.test('a response that only the close would end is reset right behind its bytes', async (t) => {
  const server = createServer((socket) => socket.write('HTTP/1.0 200 OK\r\n\r\n'))
  const request = get({ host: HOST, port: await listen(t, server) }).on('error', () => {})
  const [[socket], [response]] = await Promise.all([
    once(server, 'connection'),
    once(request, 'response'),
  ])
  const input = new Readable(response)
  socket.write('half', () => socket.resetAndDestroy())
  t.same([await input.readAll(), input.error.code], [null, 'READABLE_CLOSED'])
})
