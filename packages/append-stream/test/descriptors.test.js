import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { closeSync, openSync, readFileSync } from 'node:fs'
import { AppendStream } from '@millrace/append-stream'
import { FaultyDisk, openDescriptors, runNode, tempPath } from '@millrace/test-harness'
import t from 'tap'
import { program } from './program.js'

const forms = {
  'as the path': (fd) => new AppendStream(fd),
  'as an option': (fd) => new AppendStream(null, { fd }),
  'in options alone': (fd) => new AppendStream({ fd }),
}
for (const [name, open] of Object.entries(forms)) {
  t.test(`a descriptor ${name} is written to, and left open`, async (t) => {
    const path = tempPath(t)
    const fd = openSync(path, 'w')
    const stream = open(fd)
    stream.write('a')
    await stream.reopen()
    await stream.end('b').close()
    t.same([readFileSync(path, 'utf8'), openDescriptors(path)], ['ab', [path]])
    closeSync(fd)
  })
}

t.test('autoClose closes the descriptor; one that is not open gives EBADF', async (t) => {
  const path = tempPath(t)
  await new AppendStream(openSync(path, 'w'), { autoClose: true }).end('a').close()
  t.same(openDescriptors(path), [])
  await t.rejects(new AppendStream(100_000).append('a'), { code: 'EBADF' })
})

// Long lines from three writers, to a reader that starts late, so that writes are cut in the middle.
const mixedOutput = (options) => `
  const [first, second] = ['/dev/stdout', 1].map((path) => new AppendStream(path, ${options}))
  for (let i = 0; i < 10; i++) {
    first.write('a'.repeat(100_000) + '\\n')
    console.log('b'.repeat(100_000))
    second.write('c'.repeat(100_000) + '\\n')
    await new Promise(setImmediate)
  }
  await Promise.all([first.close(), second.close()])
  console.log('still open')`

const outputs = {
  'a socket': () => [],
  'a pipe': () => ['sh', '-c', '"$@" | (dd bs=1 count=20000 2>/dev/null; cat)', 'sh'],
  'a file': (path) => ['sh', '-c', `"$@" > ${path}; cat ${path}`, 'sh'],
}
for (const [name, under] of Object.entries(outputs)) {
  for (const options of ['{}', '{ sync: true }']) {
    t.test(`standard output as ${name}, with ${options}: no line is torn`, async (t) => {
      const { stdout } = await runNode(t, program(mixedOutput(options)), {
        under: under(tempPath(t)),
      })
      const lines = stdout.split('\n').sort()
      const whole = [...'abc'].flatMap((letter) => Array(10).fill(letter.repeat(100_000)))
      t.ok(lines.join() === ['', ...whole, 'still open'].join())
    })
  }
}

t.test('standard output and error on a terminal', async (t) => {
  const code = `
    await new AppendStream('/dev/stdout').append('out ' + process.stdout.isTTY + '\\n')
    await new AppendStream('/dev/stderr').append('error\\n')`
  const env = { CODE: program(code).at(-1), NODE: process.execPath }
  const under = ['sh', '-c', `script -qec '"$NODE" --input-type=module -e "$CODE"' /dev/null`]
  t.equal((await runNode(t, [], { under, env })).stdout, 'out true\r\nerror\r\n')
})

t.test('flushOnExit waits for a slow reader of standard output', async (t) => {
  const body = `new AppendStream(1, { flushOnExit: true }).write(Buffer.alloc(3e6)); process.exit()`
  t.equal((await runNode(t, program(body))).bytes.length, 3e6)
})

t.test("another process's lease on the file is waited out", async (t) => {
  const path = tempPath(t)
  closeSync(openSync(path, 'w'))
  // It takes a read lease, and gives it up by exiting once the kernel has asked for it.
  const holder = `open F, "<", $ARGV[0]; $SIG{IO} = sub { exit }; fcntl F, 1024, 0 or die $!;
    $| = 1; print "held"; sleep 60`
  const perl = spawn('perl', ['-e', holder, path])
  t.teardown(() => perl.kill())
  await once(perl.stdout, 'data')
  const disk = new FaultyDisk()
  await new AppendStream(path, { fs: disk.fs }).end('a').close()
  t.same([readFileSync(path, 'utf8'), disk.calls.slice(0, 2)], ['a', ['open', 'open']])
})

t.test("the flush at exit first finishes another stream's half-written line", async (t) => {
  const body = `
    const [first, second] = [1, 1].map((fd) => new AppendStream(fd, { flushOnExit: true }))
    second.write('b'.repeat(3e6) + '\\n')
    await new Promise(setImmediate)
    first.write('a\\n')
    process.exit()`
  const under = ['sh', '-c', '"$@" | (dd bs=1 count=20000 2>/dev/null; cat)', 'sh']
  const { stdout } = await runNode(t, program(body), { under })
  t.ok(stdout === `${'b'.repeat(3e6)}\na\n`)
})
