// Runs both columns of the table with which the root README opens, by the code in its cells.
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { connect } from 'node:net'
import { join } from 'node:path'
import { HOST, nextTurn } from '@millrace/test-harness'
import { Writable } from '@millrace/writable'
import t from 'tap'
import { root } from './fixtures/pages.js'

const AsyncFunction = (async () => {}).constructor
const rows = readFileSync(join(root, 'README.md'), 'utf8').split('\n')

/** The code of the plain cell and of ours, in the row that starts with `title`. */
function cellsOf(title) {
  const cells = rows.find((row) => row.startsWith(`| ${title}`)).split(' | ')
  return cells.slice(1).map((cell) => /`(.*?)`/.exec(cell)[1])
}

const run = (code, names) => new AsyncFunction(...Object.keys(names), code)(...Object.values(names))

/** More than the kernel's buffers hold. */
const chunk = Buffer.alloc(64 * 2 ** 20)

/** A response whose client leaves as soon as the first bytes reach it. */
async function abandonedResponse(t) {
  const server = createServer().listen(0, HOST)
  t.teardown(() => server.close())
  await once(server, 'listening')
  const client = connect(server.address().port, HOST).once('data', () => client.destroy())
  client.write('GET / HTTP/1.1\r\nHost: test\r\n\r\n')
  const [, res] = await once(server, 'request')
  return { res, closed: once(res, 'close') }
}

const loopOf = (step) => `for (let i = 0; i < 3; i++) ${step}\nreturn 'over'`

t.test('when the client leaves, the plain loop still waits, and ours is over', async (t) => {
  const [plain, ours] = cellsOf('Write a chunk').map(loopOf)
  const first = await abandonedResponse(t)
  const looping = run(plain, { res: first.res, chunk, once })
  await first.closed

  const { res } = await abandonedResponse(t)
  const output = new Writable(res)
  t.equal(await run(ours, { output, chunk }), 'over')
  t.ok(output.error)

  t.equal(await Promise.race([looping, nextTurn().then(() => 'waiting')]), 'waiting')
  t.equal(first.res.listenerCount('drain'), 1, 'for a drain of a response that has closed')
})

t.test('for a body that was lost, plain end() reports success, and ours does not', async (t) => {
  const [plain, ours] = cellsOf('End')
  const first = await abandonedResponse(t)
  const error = await new Promise((done) => run(plain, { res: first.res, body: chunk, done }))
  if (process.version.startsWith('v20.')) t.error(error)

  const output = new Writable((await abandonedResponse(t)).res)
  t.equal(await run(`return ${ours}`, { output, body: chunk }), false)
  t.ok(output.error)
})
