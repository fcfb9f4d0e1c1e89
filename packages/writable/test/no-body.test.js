import { once } from 'node:events'
import {
  closed,
  FRAMEWORKS,
  frameworkExchange,
  http2Exchange,
  readAll,
} from '@millrace/test-harness'
import { Writable } from '@millrace/writable'
import t from 'tap'

const REQUESTS = [
  ['HEAD', 200],
  ['GET', 204],
  ['GET', 304],
]

const servers = {
  'HTTP/2': (t, method) => http2Exchange(t, method),
  ...Object.fromEntries(
    FRAMEWORKS.map((name) => [name, (t, method) => frameworkExchange(t, name, { method })]),
  ),
}

t.jobs = 8
for (const [name, open] of Object.entries(servers)) {
  for (const [method, status] of REQUESTS) {
    const start = async (t) => {
      const { client, response } = await open(t, method)
      response.statusCode = status
      const answer = once(client, 'response').then(([head]) => head.statusCode ?? head[':status'])
      return { writable: new Writable(response), answer }
    }

    t.test(
      `${name}, ${method} with ${status}: an endless body is answered and ended`,
      async (t) => {
        const { writable, answer } = await start(t)
        t.equal(await writable.write('first'), true)
        t.equal(await answer, status)
        while (await writable.write('more'));
        t.equal(await writable.write('late'), false)
      },
    )

    t.test(`${name}, ${method} with ${status}: a finite body gets true`, async (t) => {
      const { writable, answer } = await start(t)
      t.same([await writable.write(['a', 'b']), await writable.flush()], [true, true])
      t.equal(await answer, status)
      t.same([await writable.end('c'), writable.error], [true, null])
    })
  }
}

t.test('the client of a HEAD request leaves with its answer, before the body ends', async (t) => {
  const { client, response } = await frameworkExchange(t, 'Koa', { method: 'HEAD' })
  const writable = new Writable(response)
  await writable.write('a')
  await readAll((await once(client, 'response'))[0])
  client.socket.destroy()
  await closed(response)
  t.same([await writable.write('b'), await writable.end()], [true, true])
})
