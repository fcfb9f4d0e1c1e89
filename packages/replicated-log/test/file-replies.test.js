// Something other than a host answers on a folder's socket.
import { once } from 'node:events'
import http from 'node:http'
import { tempFolder } from '@millrace/test-harness'
import t from 'tap'
import { addressIn } from '../dist/channels/file/address.js'
import { Guest } from '../dist/channels/file/guest.js'
import { WRONG_REPLIES } from './wrong-replies.js'

const { signal } = new AbortController()

t.test('only a well-formed success is a success', async (t) => {
  const directory = tempFolder(t)
  const address = addressIn(directory)
  let answer
  const server = http.createServer((_, response) => answer(response))
  await once(server.listen(address.of('socket')), 'listening')
  const guest = new Guest(directory, {})
  t.teardown(async () => {
    await guest.close()
    server.close().closeAllConnections()
    address.release()
  })
  const calls = {
    beat: () => guest.beat({ session: 's', others: [], lease: 1000, grace: 0 }, signal),
    follow: () => guest.follow(0, signal).next(),
    append: () => guest.append('record', signal),
    load: () => guest.loadSnapshot(signal),
  }
  for (const [name, [send, message]] of Object.entries(WRONG_REPLIES)) {
    answer = send
    for (const [method, call] of Object.entries(calls)) {
      const isHostsReply = name === 'an empty object' && ['append', 'load'].includes(method)
      if (isHostsReply) await t.resolves(call())
      else await t.rejects(call(), { message }, `${name}, for ${method}`)
    }
  }
})
