import { execFile } from 'node:child_process'
import { connect } from 'node:net'
import { text } from 'node:stream/consumers'
import { promisify } from 'node:util'
import { Readable } from '@millrace/readable'
import { needs, patternBytes } from '@millrace/test-harness'
import t from 'tap'
import { serveRedis } from '../dist/redis-server.js'

// Installing redis-server brings redis-cli and redis-benchmark with it.
const REDIS_TOOLS = needs('redis-server')

async function start(t, options) {
  const server = await serveRedis({ host: '127.0.0.1', port: 0, ...options })
  t.teardown(() => server.close({ timeout: 0 }))
  const { port } = server
  async function run(program, args, stdin) {
    const address = ['-h', '127.0.0.1', '-p', `${port}`]
    const settings = { encoding: 'buffer', maxBuffer: Infinity }
    const running = promisify(execFile)(program, [...address, ...args], settings)
    running.child.stdin.end(stdin)
    return (await running).stdout
  }
  return {
    server,
    run,
    cli: async (...args) => `${await run('redis-cli', args)}`.trim(),
    open: () => connect(port, '127.0.0.1'),
    send: (request) => text(connect(port, '127.0.0.1').end(request)),
  }
}

t.test('redis-cli runs each command', REDIS_TOOLS, async (t) => {
  const { cli } = await start(t)
  t.equal(await cli('PING'), 'PONG')
  t.equal(await cli('echo', 'két szó'), 'két szó')
  t.equal(await cli('SET', 'n', '9223372036854775806'), 'OK')
  t.equal(await cli('INCR', 'n'), '9223372036854775807')
  t.match(await cli('INCR', 'n'), /out of range/)
  t.equal(await cli('DEL', 'n', 'absent'), '1')
  t.equal(await cli('--no-raw', 'GET', 'n'), '(nil)')
  t.match(await cli('GET'), /wrong number of arguments/)
})

t.test('redis-cli gets back a large binary value', REDIS_TOOLS, async (t) => {
  const { run } = await start(t)
  const value = patternBytes(10_000_000)
  await run('redis-cli', ['-x', 'SET', 'large'], value)
  const printed = await run('redis-cli', ['--raw', 'GET', 'large'])
  t.ok(printed.subarray(0, -1).equals(value))
})

t.test('redis-cli --pipe mixes arrays and inline commands', REDIS_TOOLS, async (t) => {
  const { run, cli } = await start(t)
  const commands = '*2\r\n$4\r\nINCR\r\n$1\r\nn\r\nINCR n\r\n'.repeat(10_000)
  t.match(`${await run('redis-cli', ['--pipe'], commands)}`, /errors: 0, replies: 20000/)
  t.equal(await cli('GET', 'n'), '20000')
})

t.test('redis-benchmark pipelines its commands', REDIS_TOOLS, async (t) => {
  const { run, cli } = await start(t)
  const args = ['-t', 'ping,set,get,incr', '-n', '3200', '-c', '10', '-P', '16', '--csv']
  const report = `${await run('redis-benchmark', args)}`
  t.match(report, /PING_INLINE.*PING_MBULK.*SET.*GET.*INCR/s)
  t.equal(await cli('GET', 'counter:__rand_int__'), '3200')
})

t.test('a command that is cut at any byte stores nothing', async (t) => {
  const { send } = await start(t)
  for (const command of ['*3\r\n$3\r\nSET\r\n$1\r\nk\r\n$5\r\nhello\r\n', 'SET k hello\r\n']) {
    for (let cut = 1; cut < command.length; cut++) {
      t.match(await send(`PING\r\n${command.slice(0, cut)}`), /^\+PONG\r\n-ERR Protocol.*\r\n$/)
    }
  }
  t.equal(await send('GET k\r\n'), '$-1\r\n')
})

t.test('an empty value is a value', async (t) => {
  const { send } = await start(t)
  t.equal(await send('*3\r\n$3\r\nSET\r\n$1\r\nk\r\n$0\r\n\r\nGET k\r\n'), '+OK\r\n$0\r\n\r\n')
})

const HOSTILE = {
  'a huge count': ['*1025\r\n', /above 1024/],
  'a huge length': ['*1\r\n$99999999999999999999\r\n', /above 67108864/],
  'lengths that add up to too much': ['*2\r\n$1\r\na\r\n$67108864\r\n', /above 67108863/],
  'a negative length': ['*1\r\n$-1\r\n', /expected \$ and a length/],
  'a value longer than its length': ['*1\r\n$1\r\nab\r\n', /expected a value and CRLF/],
  'an endless line': ['x'.repeat(65_540), /65536/],
}

for (const [name, [request, reason]] of Object.entries(HOSTILE)) {
  t.test(`the server refuses ${name} without waiting for more`, async (t) => {
    const socket = (await start(t)).open()
    socket.write(request)
    t.match(await text(socket), reason)
  })
}

t.test('a client that stops inside a value is dropped', async (t) => {
  const socket = (await start(t, { timeout: 50 })).open()
  socket.write('*3\r\n$3\r\nSET\r\n$1\r\nk\r\n$5\r\nhel')
  t.match(await text(socket), /^-ERR Protocol error: .*50 ms/)
})

t.test('an inline command keeps bytes that are not UTF-8', async (t) => {
  const socket = (await start(t)).open().end('ECHO \x80\x9f\xa0\xff\r\n', 'latin1')
  t.equal(await text(socket.setEncoding('latin1')), '$4\r\n\x80\x9f\xa0\xff\r\n')
})

t.test('a shutdown in the middle of a command gives its reply, and starts no other', async (t) => {
  const { server, open } = await start(t)
  const [busy, idle] = [open(), open()]
  const [replies, idleReplies] = [new Readable(busy), new Readable(idle)]
  idle.write('PING\r\n')
  busy.write('PING\r\n*3\r\n$3\r\nSET\r\n$1\r\n')
  t.same([await idleReplies.readLine(), await replies.readLine()], ['+PONG', '+PONG'])

  const closed = server.close()
  t.equal(`${await idleReplies.readAll()}`, '', 'the shutdown has ended the idle connection')
  busy.write('k\r\n$5\r\nhello\r\nGET k\r\n')
  t.equal(`${await replies.readAll()}`, '+OK\r\n')
  await closed
})
