import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { readAll, runNode, script, startNode, tempPath } from '@millrace/test-harness'
import { Writable } from '@millrace/writable'
import t from 'tap'

const program = (body) =>
  script(`
    import { Writable } from '${import.meta.resolve('@millrace/writable')}'
    const out = new Writable(process.stdout)
    ${body}`)

t.test('a child closes its stdin during end()', async (t) => {
  const child = spawn('sh', ['-c', 'head -c 1 >/dev/null; exec <&-; exec sleep 60'])
  t.teardown(() => child.kill())
  const writable = new Writable(child.stdin)
  t.equal(await writable.end(Buffer.alloc(8 * 1024 * 1024)), false)
  t.match(writable.error.code, /^(EPIPE|ECONNRESET)$/)
})

t.test('the reader of stdout leaves: it stays failed, though stdout looks healthy', async (t) => {
  const child = startNode(
    t,
    program(`
    while (await out.write('y\\n'));
    await new Promise(setImmediate)
    process.stdout.write('a second EPIPE')
    await new Promise(setImmediate)
    console.error(process.stdout.writable, await out.write('y'), await out.flush(), out.error.syscall)`),
  )
  await once(child.stdout, 'readable')
  child.stdout.destroy()
  const [stderr, [code]] = await Promise.all([readAll(child.stderr), once(child, 'exit')])
  t.same([`${stderr}`, code], ['true false false write\n', 0])
})

for (const [kind, under] of Object.entries({ socket: [], pipe: ['sh', '-c', '"$@" | cat', '-'] })) {
  t.test(`flush(), then process.exit(): every byte arrives through a ${kind}`, async (t) => {
    const { bytes } = await runNode(
      t,
      program(`
      for (let i = 0; i < 5000; i++) out.write('x'.repeat(1000))
      await out.flush()
      process.exit()`),
      { under },
    )
    t.equal(bytes.length, 5_000_000)
  })

  t.test(`end() on stdout that is a ${kind}`, async (t) => {
    const body = `console.error(await out.end('all'), out.error)`
    t.match(await runNode(t, program(body), { under }), { stdout: 'all', stderr: 'true null\n' })
  })
}

t.test('stdout is a file with room for 1,000 bytes, and 3,000 are written', async (t) => {
  const under = ['prlimit', '--fsize=1000', 'sh', '-c', `"$@" > ${tempPath(t)}`, '-']
  const body = `console.error(await out.write('x'.repeat(3000)), await out.end(), out.error.code)`
  t.equal((await runNode(t, program(body), { under })).stderr, 'false false EFBIG\n')
})

t.test('stdout is a file: direct writes keep their order, and errors are heard', async (t) => {
  const to = (path) => ({ under: ['sh', '-c', `"$@" > ${path}`, '-'] })
  const path = tempPath(t)
  const body = `
    process.stdout.on('error', (error) => console.error(error.code))
    out.write('a')
    process.stdout.write('b')
    console.error(await out.end('c'))`
  t.equal((await runNode(t, program(body), to(path))).stderr, 'true\n')
  t.equal(readFileSync(path, 'utf8'), 'abc')
  t.match((await runNode(t, program(body), to('/dev/full'))).stderr, /^false\nENOSPC\n/)
})
