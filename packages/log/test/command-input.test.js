import { once } from 'node:events'
import { renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { collect, readAll, startNode, tempPath } from '@millrace/test-harness'
import t from 'tap'
import { moment } from '../dist/cli/arguments.js'
import { jsonLines } from '../dist/cli/json-lines.js'
import { cli, MAIN } from './command.js'
import { filled, open, texts, values } from './logs.js'

t.jobs = 2

/** The lines of `bytes`, which arrive one at a time. */
async function parsed(bytes) {
  const chunks = [...bytes].map((byte) => Buffer.of(byte))
  const batches = await collect(jsonLines('in', chunks))
  return batches.flat().map(({ number, bytes }) => `${number}:${bytes}`)
}

const utf16 = (text) => Buffer.from(text, 'utf16le')

t.test('JSON Lines are the same in every encoding, and numbers keep their digits', async (t) => {
  const text = '{"a":"é😀\u0a0a"}\r\n\r\n \n\ufeff12345678901234567890'
  for (const mark of ['', '\ufeff']) {
    for (const encode of [Buffer.from, utf16, (text) => utf16(text).swap16()]) {
      t.same(await parsed(encode(mark + text)), ['1:{"a":"é😀\u0a0a"}', '4:12345678901234567890'])
    }
  }
})

t.test('a bad line is named, with its fault', async (t) => {
  const faults = [
    [Buffer.from('1\n\n{oops}\n'), /line 3 of in is not JSON/],
    [Buffer.from('1\n"é"\n', 'latin1'), /line 2 of in is not valid Unicode/],
    [utf16('1\n"\ud83d"\n'), /line 2 of in is not valid Unicode/],
    [utf16('1\n22').subarray(0, -1), /line 2 of in is not valid Unicode/],
    [Buffer.from('[\n1\n]'), /line 1 .*each value on one line/],
    [Buffer.from('1\r2\r'), /lone CR/],
    [Buffer.from('fffe000031000000', 'hex'), /UTF-32/],
  ]
  for (const [bytes, message] of faults) await t.rejects(parsed(bytes), { message })
  const log = tempPath(t)
  t.match(await cli(t, ['append', log, '--json-lines'], { input: '1\n\n2\n\x1b[2J\n3\n' }), {
    code: 1,
    stderr: /^millrace-log: line 4 of stdin.*\\u001b.*\(2 lines were.*last was line 3 of stdin\n$/,
  })
  t.same(await values(await open(t, log)), ['1', '2'])
})

t.test('UTF-16 without --json-lines gets a note', async (t) => {
  const outcome = await cli(t, ['append', tempPath(t)], { input: utf16('\ufeffa') })
  t.match(outcome, { code: 0, stderr: /stdin looks like UTF-16/ })
})

t.test('times and ages', async (t) => {
  t.same(moment('', '2026-03-01 14:30+01:00'), new Date('2026-03-01T13:30Z'))
  t.same(moment('', '2026-03-01'), new Date(2026, 2, 1))
  t.equal(Math.round((Date.now() - moment('', '1.5h')) / 600_000), 9)
  for (const text of ['2026-02-30', '01/02/2026', '5', '2026-03-01T25:00']) {
    t.throws(() => moment('--since', text), { code: 'USAGE' })
  }
})

t.test('the count after a write that fails half way is what the log holds', async (t) => {
  const [log, file] = [tempPath(t), tempPath(t)]
  writeFileSync(file, texts(1000).join('\n'))
  const under = ['prlimit', '--fsize=10000']
  const { stderr } = await cli(t, ['append', log, file, '--json'], { under })
  t.match(JSON.parse(stderr), { code: 'EFBIG', appended: (await open(t, log)).lastSeq })
})

t.test('Ctrl-C gives the count, and stores no half line', async (t) => {
  const directory = await filled(t, 1)
  const child = startNode(t, [MAIN, 'append', directory])
  child.stdin.write('one\ntwo\nthr')
  const log = await open(t, directory, { readOnly: true })
  await collect(log.read({ live: true, to: 3 }))
  child.kill('SIGINT')
  const [stderr, [, signal]] = await Promise.all([readAll(child.stderr), once(child, 'exit')])
  t.match([`${stderr}`, signal], [/interrupted.*\(2 lines were appended/, 'SIGINT'])
  t.same(await values(log), ['record 1', 'one', 'two'])
})

t.test('a transactional log is shown as its values, and takes no lines', async (t) => {
  const directory = tempPath(t)
  const log = await open(t, directory)
  await log.append('\0\0\0\x01a\0\0\0\x02bc', { type: 84 })
  await log.append('', { type: 85 })
  await log.close()
  t.match(await cli(t, ['append', directory], { input: 'x' }), { code: 1, stderr: /transactional/ })
  t.equal((await cli(t, ['tail', '-n1', directory])).stdout, 'a\nbc\n')
  t.match((await cli(t, ['get', directory, '1', '--json'])).stdout, '"values":["a","bc"]')
  t.equal((await cli(t, ['cat', directory, '--raw'])).stdout, '\0\0\0\x01a\0\0\0\x02bc\n\n')
})

t.test('a replicated log is changed only with --force', async (t) => {
  const directory = await filled(t, 1)
  renameSync(await filled(t, 0), join(directory, 'snapshots'))
  t.match(await cli(t, ['append', directory]), { code: 1, stderr: /replicated/ })
  t.match(await cli(t, ['trim', directory, '2']), { code: 1, stderr: /replicated/ })
  t.match(await cli(t, ['append', directory, '--force'], { input: 'x' }), { stdout: /2 to 2/ })
})
