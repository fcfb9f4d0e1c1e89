// Checks what the root README promises of its server, by running the code on that page.
import t from 'tap'
import { checkKills, exchange, serverFolder, start, storedIn } from './fixtures/blob-server.js'
import { examplesIn } from './fixtures/pages.js'

const [code] = examplesIn('README.md')
  .find(({ code }) => code.includes('BlobLogFile'))
  .code.split('// Demonstration')
const SERVER = `${code}console.log(String(server.port))`

t.test('every acknowledged blob is at its index after kills under pipelining clients', (t) =>
  checkKills(t, SERVER),
)

t.test('on SIGTERM under a flood of requests, every stored blob is acknowledged', async (t) => {
  const cwd = serverFolder(t, SERVER)
  const server = await start(t, cwd)
  const acknowledged = new Map()

  async function flood(name) {
    const { input, output } = server.open()
    let [sent, received] = [0, 0]
    const burst = () => Array.from({ length: 500 }, () => Buffer.from(`${name} ${++sent}`))
    async function send() {
      while (await output.writeFrame(burst()));
    }
    const sending = send()
    for await (const reply of input.frames()) {
      acknowledged.set(`${reply}`, `${name} ${++received}`)
      if (acknowledged.size === 300) server.kill('SIGTERM')
    }
    await sending
    t.equal(input.error, null, 'the replies end cleanly')
    t.ok(received < sent, 'requests were still waiting')
  }

  await Promise.all(['a', 'b', 'c', 'd', 'e'].map(flood))
  t.same([await server.exited, `${await server.stderr}`], [[0, null], ''])
  t.same(await storedIn(cwd), acknowledged)
})

t.test('an empty frame resets its client alone', async (t) => {
  const server = await start(t, serverFolder(t, SERVER))
  const client = server.open()
  t.same(await exchange(client, ['a', '', 'b']), ['stored 1'])
  t.match(client.input.error, { code: 'ECONNRESET' })
  t.same(await exchange(server.open(), ['c']), ['stored 2'])
})

t.test('a client that sends far too much gets its earlier replies', async (t) => {
  const client = (await start(t, serverFolder(t, SERVER))).open()
  t.same(await exchange(client, ['small', 'x'.repeat(16 * 2 ** 20), 'next']), ['stored 1'])
  t.equal(client.input.error, null)
})

t.test('a full disk is never acknowledged, and a restart has lost nothing', async (t) => {
  const cwd = serverFolder(t, SERVER)
  const server = await start(t, cwd, ['prlimit', '--fsize=10000'])
  const clients = [server.open(), server.open()]
  t.same(await exchange(clients[0], ['a']), ['stored 1'])
  t.same(await exchange(clients[1], ['b']), ['stored 2'])
  t.same(await exchange(clients[0], ['x'.repeat(20_000), 'y']), [])
  t.same(await exchange(clients[1], ['z']), [])
  for (const { input } of clients) t.match(input.error, { code: 'ECONNRESET' })
  server.kill('SIGTERM')
  await server.exited
  t.match(`${await server.stderr}`, /EFBIG/)

  t.same(await exchange((await start(t, cwd)).open(), ['c']), ['stored 3'])
  t.same([...(await storedIn(cwd)).values()], ['a', 'b', 'c'])
})
