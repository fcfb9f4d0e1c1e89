import { readFileSync } from 'node:fs'
import { runNode } from '@millrace/test-harness'
import t from 'tap'
import { ask, get, MAIN, serve } from './servers.js'

const putJson = (server, target, body) =>
  ask(server, 'PUT', `/v2/keys${target}`, body, 'application/json')

t.test('a JSON body gives the fields that the query does not', async (t) => {
  const server = await serve(t)
  for (const [target, body, node] of [
    ['/a', '{"value":"é","ttl":60}', { value: 'é', ttl: 60 }],
    ['/b', '\ufeff{"value":1.5,"ttl":null,"other":{}}', { value: '1.5' }],
    ['/c?value=query', '{"value":"body"}', { value: 'query' }],
    ['/d?value=query', 'not JSON', { value: 'query' }],
  ]) {
    t.match(await putJson(server, target, body), { status: 201, body: { node } }, body)
  }
})

t.test(
  'a JSON body whose value cannot be stored as it is gets 400, and stores nothing',
  async (t) => {
    const server = await serve(t)
    for (const body of [
      '{"value":{"a":1}}',
      '{"value":12345678901234567890}',
      '{"name":"ada"}',
      '"text"',
      '{"value"',
    ]) {
      t.match(await putJson(server, '/a', body), { status: 400, body: { cause: /JSON/ } }, body)
    }
    t.equal((await get(server, '/a')).status, 404)
  },
)

t.test('a condition that cannot be used is refused as in a form, never dropped', async (t) => {
  const server = await serve(t)
  await putJson(server, '/a', '{"value":"kept"}')
  for (const name of ['prevIndex', 'prevExist', 'ttl', 'dir', 'refresh', 'recursive']) {
    const inForm = await ask(server, 'PUT', `/v2/keys/a?value=x&${name}=bad`)
    t.equal(inForm.status, 400)
    for (const json of ['9007199254740993', '{"low":1}', '[false]', '[]', '-1.5', '"bad"']) {
      const { status, body } = await putJson(server, '/a', `{"value":"x","${name}":${json}}`)
      t.same({ status, body }, { status: 400, body: inForm.body }, `${name}: ${json}`)
    }
  }
  for (const body of ['{"dir":false,"val":"x"}', '{"refresh":false,"ttl":5}']) {
    t.match(await putJson(server, '/a', body), { status: 400, body: { cause: /JSON/ } }, body)
  }
  t.equal((await get(server, '/a')).body.node.value, 'kept')
})

t.test("a DELETE keeps its JSON body's conditions, and takes nothing else from it", async (t) => {
  const server = await serve(t)
  await putJson(server, '/folder/a', '{"value":"kept"}')
  const statusOf = async (key, body) =>
    (await ask(server, 'DELETE', `/v2/keys${key}`, body, 'application/json')).status
  t.equal(await statusOf('/folder/a', '{"prevIndex":99999}'), 412)
  t.equal(await statusOf('/folder/a', '{"prevIndex":[1]}'), 400)
  t.equal(await statusOf('/folder/a', '{"prevValue":"other"}'), 412)
  t.equal(await statusOf('/folder', '{"recursive":true}'), 403)
  t.equal(await statusOf('/folder/a', '{"prevValue":"kept"}'), 200)
})

t.test('the command prints its version', async (t) => {
  const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url)))
  t.match(await runNode(t, [MAIN, '--version']), { stdout: `${version}\n`, code: 0 })
})
