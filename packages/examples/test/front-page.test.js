// Checks what the root README promises of its server, by running the code on that page.
import { once } from 'node:events'
import { createReadStream, symlinkSync, writeFileSync } from 'node:fs'
import { connect } from 'node:net'
import { join } from 'node:path'
import { BlobLogDecoder } from '@millrace/blob-log'
import { Readable } from '@millrace/readable'
import { readAll, startNode, tempFolder } from '@millrace/test-harness'
import { Writable } from '@millrace/writable'
import t from 'tap'
import { examplesIn, root } from './fixtures/pages.js'

const [SERVER] = examplesIn('README.md')
  .find(({ code }) => code.includes('BlobLogFile'))
  .code.split('// Demonstration')

function serverFolder(t, code = SERVER) {
  const cwd = tempFolder(t)
  symlinkSync(join(root, 'packages/examples/node_modules'), join(cwd, 'node_modules'))
  writeFileSync(join(cwd, 'server.mjs'), `${code}console.log(String(server.address().port))`)
  return cwd
}

async function start(t, cwd, under) {
  const child = startNode(t, ['server.mjs'], { cwd, under, env: { PORT: '0' } })
  const [stderr, exited] = [readAll(child.stderr), once(child, 'exit')]
  const port = await new Readable(child.stdout).readLine()
  if (port === null) throw new Error(`The server did not start: ${await stderr}`)
  function open() {
    const socket = connect(Number(port), '127.0.0.1')
    t.teardown(() => socket.destroy())
    return { socket, input: new Readable(socket), output: new Writable(socket) }
  }
  return { open, exited, stderr, kill: () => child.kill('SIGKILL') }
}

/** Sends `texts` in one burst, and gives their replies, or those that came before the connection ended. */
async function exchange({ input, output }, texts) {
  await output.writeFrame(texts.map((text) => Buffer.from(text)))
  const replies = []
  while (replies.length < texts.length) {
    const reply = await input.readFrame()
    if (!reply) break
    replies.push(`${reply}`)
  }
  return replies
}

/** The file's blobs, each under the reply that acknowledges it. */
async function storedIn(cwd) {
  const stored = new Map()
  const blobs = createReadStream(join(cwd, 'frames.bloblog')).pipe(new BlobLogDecoder())
  for await (const { index, data } of blobs) stored.set(`stored ${index}`, `${data}`)
  return stored
}

t.test(
  'every acknowledged blob is at its index after kills under pipelining clients',
  async (t) => {
    const cwd = serverFolder(t)
    const acknowledged = []
    let sent = 0
    const nextText = () => `blob ${++sent} `.repeat(1 + ((sent * 37) % 500))

    for (const repliesBeforeKill of [1, 150, 400, 900, 2000]) {
      const server = await start(t, cwd)
      const killAt = acknowledged.length + repliesBeforeKill
      const pipeline = async (burst) => {
        const client = server.open()
        while (!client.input.destroyed) {
          const texts = Array.from({ length: burst }, nextText)
          const replies = await exchange(client, texts)
          acknowledged.push(...replies.map((reply, i) => [reply, texts[i]]))
          if (acknowledged.length >= killAt) server.kill()
        }
      }
      await Promise.all([2, 7, 32, 32, 100].map(pipeline))
      t.same(await server.exited, [null, 'SIGKILL'])
    }

    const [last] = await exchange((await start(t, cwd)).open(), ['last'])
    const stored = await storedIn(cwd)
    t.same([last, stored.get(last)], [`stored ${stored.size}`, 'last'])
    t.same(
      acknowledged.filter(([reply, text]) => stored.get(reply) !== text),
      [],
    )
  },
)

t.test('an empty frame in a burst is refused alone, and the server goes on', async (t) => {
  const server = await start(t, serverFolder(t))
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
  const cwd = serverFolder(t)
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
