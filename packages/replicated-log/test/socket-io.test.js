// Members on the socket.io channel. The conformance suite covers what all channels do.
import { once } from 'node:events'
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { createRequire } from 'node:module'
import { join as joinPath } from 'node:path'
import { enhanceServerForSocketIOChannel, replicatedLog } from '@millrace/replicated-log'
import { flipBit, runNode, script, tempFolder, tempPath, until } from '@millrace/test-harness'
import t from 'tap'
import { cluster, join, range } from './members.js'
import { startServer } from './socket-io-server.js'

const CLOSED_AS_REWOUND = {
  code: 'REPLICATED_LOG_CLOSED',
  cause: { code: 'REPLICATED_LOG_REWOUND' },
}

const errorOf = async (member) => (await once(member, 'error'))[0]

async function closeAll(...members) {
  await Promise.all(members.map((member) => member.close()))
}

t.test('the application keeps its requests, and closing stops the HTTP server', async (t) => {
  const gaggle = createRequire(import.meta.url)('@millrace/replicated-log')
  t.equal(gaggle.enhanceServerForSocketIOChannel, enhanceServerForSocketIOChannel)
  const { server, close, host, at } = await startServer(t, { path: '/order' })
  t.equal(await (await fetch(host)).text(), 'the application')
  const member = join(t, 'a', at('foo', { path: '/order' }))
  t.equal(await member.append('entry'), 0)
  const closed = once(server, 'close')
  t.equal(await new Promise(close), null)
  await closed
})

t.test('with a directory, appends go on through a restart, each once and in order', async (t) => {
  const directory = tempPath(t)
  const first = await startServer(t, { directory })
  const [a, b] = await cluster(t, 'ab', first.at('foo'))
  const appending = (async () => {
    for (const n of range(40)) await b.append(n)
  })()
  await until(() => a.seen.length >= 5)
  await first.close()
  await startServer(t, { directory }, first.port)
  await appending
  const late = join(t, 'late', first.at('foo'))
  await until(() => a.seen.length === 40 && late.seen.length === 40)
  t.same([a.seen, b.seen, late.seen], [range(40), range(40), range(40)])
  await closeAll(a, b, late)
})

t.test('in memory, a restart stops members, and they write nothing to the new log', async (t) => {
  const first = await startServer(t)
  const old = join(t, 'old', first.at('foo'))
  await old.append('lost')
  await first.close()
  const stopped = Promise.all([errorOf(old), t.rejects(old.append('never'), CLOSED_AS_REWOUND)])
  await startServer(t, {}, first.port)
  const fresh = join(t, 'fresh', first.at('foo'))
  t.equal((await stopped)[0].code, 'REPLICATED_LOG_REWOUND')
  await fresh.append('new')
  t.same([fresh.seen, fresh.members, old.seen], [['new'], ['fresh'], ['lost']])
  await fresh.close()
})

t.test('names choose no paths, and maxChannels holds across a restart', async (t) => {
  const parent = tempFolder(t)
  const options = { directory: joinPath(parent, 'logs'), maxChannels: 4 }
  const first = await startServer(t, options)
  for (const name of ['../outside', 'a\0/..', '\ud800', '\ud801']) {
    const member = join(t, 'a', first.at(name))
    t.equal(await member.append(name), 0)
    await member.close()
  }
  await first.close()
  const { at } = await startServer(t, options)
  t.match(await errorOf(join(t, 'a', at('fifth'))), { code: /REFUSED/, message: /maxChannels/ })
  const back = join(t, 'a', at('../outside'))
  t.equal(await back.append('more'), 1)
  await back.close()
  t.same(readdirSync(parent), ['logs'])
  t.same(
    readdirSync(options.directory).map(
      (name) => statSync(joinPath(options.directory, name)).mode & 0o777,
    ),
    [0o700, 0o700, 0o700, 0o700],
  )
})

t.test('authorize decides before a log is opened, and its failure is tried again', async (t) => {
  const directory = tempFolder(t)
  let isDown = true
  const { at } = await startServer(t, {
    directory,
    async authorize({ channel, auth, request }) {
      if (auth === 'truthy') return 'yes'
      if (channel !== 'foo' || auth?.token !== 'right' || !request.headers.host) return false
      if (isDown) throw new Error('a private detail')
      return true
    },
  })
  for (const options of [at('foo'), at('foo', { auth: 'truthy' }), at('bar', { auth: {} })]) {
    t.equal((await errorOf(join(t, 'a', options))).code, 'REPLICATED_LOG_REFUSED')
  }
  const member = join(t, 'a', at('foo', { auth: async () => ({ token: 'right' }) }))
  const [[told], [logged]] = await Promise.all([once(member, 'warning'), once(process, 'warning')])
  t.notMatch(told.message, /private/)
  t.match(logged.message, /authorize failed: a private detail/)
  t.same(readdirSync(directory), [])
  isDown = false
  t.equal(await member.append(1), 0)
  await member.close()
})

t.test('an entry over the limit of the server fails alone', async (t) => {
  const { at } = await startServer(t, { maxRecordBytes: 2000 })
  const member = join(t, 'a', at('foo'))
  const entries = ['"'.repeat(800), 'x'.repeat(2000), 'é'.repeat(800)]
  const outcomes = await Promise.allSettled(entries.map((entry) => member.append(entry)))
  t.same(
    outcomes.map(({ value, reason }) => value ?? reason.code),
    [0, 'REPLICATED_LOG_TOO_LARGE', 1],
  )
  await member.close()
})

t.test('a snapshot over the limit of the server is a warning', async (t) => {
  const { at } = await startServer(t, { maxSnapshotBytes: 10 })
  const member = join(t, 'a', at('foo'), { snapshots: 1 })
  const [[warning]] = await Promise.all([once(member, 'warning'), member.append(1)])
  t.match(warning.message, /maxSnapshotBytes/)
  await member.close()
})

t.test('a damaged log stops its members, who are told no path', async (t) => {
  const directory = tempPath(t)
  const first = await startServer(t, { directory })
  const member = join(t, 'a', first.at('foo'))
  await Promise.all([member.append('entry'), member.close()])
  await first.close()
  const segment = joinPath(directory, readdirSync(directory)[0], '00000000000000000001.bloblog')
  flipBit(segment, readFileSync(segment).indexOf('entry'))
  const { at } = await startServer(t, { directory })
  const error = await errorOf(join(t, 'a', at('foo')))
  t.same([error.code, error.message.includes(directory)], ['REPLICATED_LOG_UNREADABLE', false])
})

t.test('a log that is deleted under the server acknowledges nothing more', async (t) => {
  const directory = tempPath(t)
  const { at } = await startServer(t, { directory })
  const member = join(t, 'a', at('foo'))
  await member.append('stored')
  rmSync(directory, { recursive: true })
  const [error] = await Promise.all([
    errorOf(member),
    t.rejects(member.append('lost'), CLOSED_AS_REWOUND),
  ])
  t.equal(error.code, 'REPLICATED_LOG_REWOUND')
  const fresh = join(t, 'a', at('foo'))
  t.equal(await fresh.append('new'), 0)
  await fresh.close()
})

t.test('other channels load neither peer, and a missing peer is named', async (t) => {
  const folder = tempFolder(t)
  const { build } = await import('esbuild')
  const contents = `import { createServer } from 'node:http'
    import gaggle from '@millrace/replicated-log'
    const join = (channel) => gaggle({ id: 'a', clusterSize: 1, channel })
    const member = join({ name: 'memory' })
    console.log(await member.append(1))
    await member.close()
    const server = createServer().on('error', ({ message }) => console.log(message))
    const close = gaggle.enhanceServerForSocketIOChannel(server)
    server.listen(0, '127.0.0.1', () => {
      const host = 'http://127.0.0.1:' + server.address().port
      join({ name: 'socket.io', host, channel: 'foo' }).on('error', ({ message }) => {
        console.log(message)
        close()
      })
    })`
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    banner: {
      js: `const require = process.getBuiltinModule('node:module').createRequire(import.meta.url)`,
    },
    bundle: true,
    platform: 'node',
    format: 'esm',
    write: false,
  })
  const path = joinPath(folder, 'bundle.mjs')
  writeFileSync(path, outputFiles[0].text)
  const { stdout } = await runNode(t, script(`import ${JSON.stringify(path)}`))
  for (const line of [/^0$/m, /install socket\.io$/m, /install socket\.io-client$/m]) {
    t.match(stdout, line)
  }
})

t.test('options are checked', async (t) => {
  const { at, host } = await startServer(t)
  const member = (channel) => () => replicatedLog({ id: 'a', clusterSize: 1, channel })
  t.throws(member(at('foo', { host: `${host}/namespace` })), /channel.host/)
  t.throws(member(at('')), /channel.channel/)
  t.throws(member(at('x'.repeat(257))), RangeError)
  const server = (options) => () => enhanceServerForSocketIOChannel(createServer(), options)
  t.throws(server({ authorise: () => false }), /no option authorise/)
  t.throws(server({ authorize: true }), /must be a function/)
  t.throws(server({ maxChannels: 0 }), RangeError)
  t.throws(server(null), TypeError)
  t.throws(() => enhanceServerForSocketIOChannel(() => {}), /http.createServer/)
})
