import { needs, startEtcd, tempPath } from '@millrace/test-harness'
import t from 'tap'
import { ask, get, put, serve, spawn, watch } from './servers.js'

const APP = 'http://app.test:8080'
const sending = ({ url }, headers) => ({ url, headers })
const from = (server, origin) => sending(server, { origin })

t.jobs = 2

t.test('by default no foreign page gets in, and nothing changes', async (t) => {
  const server = await serve(t)
  for (const origin of [APP, 'null', 'http://127.0.0.1:1', server.url.replace('http', 'https')]) {
    for (const method of ['GET', 'POST', 'PUT', 'DELETE', 'OPTIONS']) {
      const { status, headers, body } = await ask(from(server, origin), method, '/v2/keys/a')
      t.same([status, headers['access-control-allow-origin']], [403, undefined])
      t.match(body, '--cors')
    }
  }
  const rebound = sending(server, { host: 'app.test:8080', origin: APP })
  t.equal((await put(rebound, '/a')).status, 403, 'nor one whose name points at this server')
  t.equal((await get(server, '/')).headers['x-etcd-index'], '3')
  t.equal((await put(from(server, server.url), '/a')).status, 201, 'its own origin is not foreign')
})

t.test('an origin is matched as a browser writes it', async (t) => {
  const server = await serve(t, { cors: ['HTTPS://App.test:443/', 'moz-extension://abc'] })
  for (const origin of ['https://app.test', 'moz-extension://abc']) {
    const headers = { 'access-control-allow-origin': origin, vary: 'Origin' }
    t.match(await put(from(server, origin), '/a'), { headers })
    t.match((await watch(from(server, origin), '/b?wait=true')).response.headers, headers)
  }
  for (const origin of ['http://app.test', 'https://app.test:1', 'https://app.test.other.test']) {
    t.equal((await get(from(server, origin), '/a')).status, 403)
  }
})

t.test('a whitelisted host is matched in any case, and is its own origin', async (t) => {
  const server = await serve(t, { hostWhitelist: 'App.test, ::1' })
  for (const host of ['app.TEST', '[::1]:5', '[::1]']) {
    t.equal((await get(sending(server, { host }), '/')).status, 200, host)
  }
  t.equal((await put(sending(server, { host: 'app.test:8080', origin: APP }), '/a')).status, 201)
  t.match(await get(server, '/'), { status: 421, body: /"127.0.0.1" is not in --host-whitelist/ })
})

t.test('a list that could never match is refused', async (t) => {
  for (const cors of ['app.test', ['http://a.test/path'], ['http://*.test'], true, [1]]) {
    await t.rejects(serve(t, { cors }), { name: 'TypeError', message: /^cors takes/ })
  }
  for (const hostWhitelist of ['a.test:80', ['http://a.test'], {}]) {
    await t.rejects(serve(t, { hostWhitelist }), { message: /^hostWhitelist takes/ })
  }
})

for (const cors of [`${APP},http://other.test:1`, '*']) {
  t.test(`--cors ${cors} and --host-whitelist, beside etcd`, needs('etcd'), async (t) => {
    const flags = ['--cors', cors, '--host-whitelist', '127.0.0.1,good.test']
    const [[etcd], ours] = await Promise.all([
      startEtcd(t, 1, ['--enable-v2', ...flags]),
      spawn(t, ['--data-dir', tempPath(t), ...flags]),
    ])
    for (const headers of [
      {},
      { origin: APP },
      { host: 'good.test:1' },
      { host: 'bad.test', origin: APP },
    ]) {
      for (const line of [
        'PUT /v2/keys/a',
        'GET /v2/keys/b',
        'GET /v2/members',
        'GET /nowhere',
        'OPTIONS /v2/keys/a',
        'OPTIONS /nowhere',
      ]) {
        const answerOf = async (server) => {
          const answer = await ask(sending(server, headers), ...line.split(' '))
          const shown = Object.entries(answer.headers).filter(([name]) => /^access-/.test(name))
          return [answer.status, Object.fromEntries(shown)]
        }
        t.same(await answerOf(ours), await answerOf(etcd), `${line} ${JSON.stringify(headers)}`)
      }
    }
  })
}
