// A released program, written with the wrappers alone, which must keep working.
import { readFileSync } from 'node:fs'
import t from 'tap'
import { checkKills, exchange, serverFolder, start, storedIn } from './fixtures/blob-server.js'

const code = readFileSync(new URL('fixtures/bare-socket-server.txt', import.meta.url), 'utf8')
const SERVER = `${code}console.log(String(server.address().port))`

t.test('every acknowledged blob is at its index after kills under pipelining clients', (t) =>
  checkKills(t, SERVER),
)

t.test('an empty frame in a burst is refused alone, and the server goes on', async (t) => {
  const server = await start(t, serverFolder(t, SERVER))
  const replies = await exchange(server.open(), ['a', '', 'b'])
  t.same(replies, ['stored 1', 'error BLOB_LOG_EMPTY', 'stored 2'])
  t.same(await exchange(server.open(), ['c']), ['stored 3'])
})

t.test('a client that stalls, sends too much or stops in a frame is told why', async (t) => {
  const server = await start(t, serverFolder(t, SERVER.replace('60_000', '1000')))
  const [idle, large, cut] = [server.open(), server.open(), server.open()]
  large.socket.write(Buffer.of(1, 0, 0, 0))
  cut.socket.end(Buffer.of(0, 0, 0, 1, 65, 0, 0, 0, 9, 1))
  t.equal(`${await cut.input.readFrame()}`, 'stored 1')
  for (const [code, { input }] of Object.entries({
    STALLED: idle,
    TOO_LONG: large,
    TRUNCATED: cut,
  })) {
    t.equal(`${await input.readFrame()}`, `error READABLE_${code}`)
    t.equal(await input.readFrame(), null)
  }
})

t.test('a client that sends far too much is not reset, and gets every reply', async (t) => {
  const client = (await start(t, serverFolder(t, SERVER.replace('2000', '60_000')))).open()
  const replies = await exchange(client, ['small', 'x'.repeat(16 * 2 ** 20)])
  t.same(replies, ['stored 1', 'error READABLE_TOO_LONG'])
  t.equal(await client.input.readFrame(), null)
  t.same([client.input.error, client.output.error], [null, null])
})

t.test('a full disk is told to every client, and a restart has lost nothing', async (t) => {
  const cwd = serverFolder(t, SERVER)
  const server = await start(t, cwd, ['prlimit', '--fsize=10000'])
  const clients = [server.open(), server.open()]
  t.same(await exchange(clients[0], ['a']), ['stored 1'])
  t.same(await exchange(clients[1], ['b']), ['stored 2'])
  t.same(await exchange(clients[0], ['x'.repeat(20_000), 'y']), ['error EFBIG', 'error EFBIG'])
  t.same(await exchange(clients[1], ['z']), ['error EFBIG'])
  for (const { output } of clients) await output.end()
  t.same(await server.exited, [1, null])
  t.match(`${await server.stderr}`, /^Cannot store blobs: .*EFBIG.*\n$/)

  t.same(await exchange((await start(t, cwd)).open(), ['c']), ['stored 3'])
  t.same([...(await storedIn(cwd)).values()], ['a', 'b', 'c'])
})
