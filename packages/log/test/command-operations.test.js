import { readdirSync, readFileSync, rmSync, statSync, truncateSync } from 'node:fs'
import { flipBit, tempFolder, tempPath, until } from '@millrace/test-harness'
import t from 'tap'
import { cli, json, ON_TERMINAL } from './command.js'
import { filled, open, segmentsOf, texts, values } from './logs.js'

t.jobs = 2

const printed = async (t, ...args) => (await cli(t, args)).stdout.split('\n').slice(0, -1)
const firstSeqOf = (path) => Number(path.slice(-28, -8))

t.test('cat and tail select by number, time and type', async (t) => {
  const directory = tempPath(t)
  const log = await open(t, directory)
  let since
  for (const [i, text] of texts(14).entries()) {
    if (i === 11) {
      since = new Date(Date.now() + 1)
      await until(() => Date.now() >= since)
    }
    await log.append(text, { type: i < 3 ? 1 : 0 })
  }
  const option = `--since=${since.toISOString()}`
  t.same(await printed(t, 'cat', directory, option, '--reverse'), texts(3, 12).reverse())
  t.same(await printed(t, 'tail', directory, option), texts(3, 12))
  t.same(await printed(t, 'tail', directory, '--from=2'), texts(13, 2))
  t.same(await printed(t, 'tail', directory, '--type=1', '-n2'), texts(2, 2))
})

t.test('stat shows segments, times and lag; backup copies a log that is in use', async (t) => {
  const directory = await filled(t, 20, { segmentBytes: 500 })
  const log = await open(t, directory)
  await (await log.consumer('\x1b[2J\u009b')).commit(15)
  const { stdout } = await cli(t, ['stat', directory, '--segments'])
  t.match(stdout, `(20 in all), ${(await log.timeOf(1)).toISOString()} to`)
  t.match(stdout, /1\.bloblog: records 1 to \d/)
  t.match(stdout, 'Consumer: "\\u001b[2J\\u009b" at 15, lag 5\n')
  const copy = tempPath(t)
  t.match(await json(t, 'backup', directory, copy), { firstSeq: 1, lastSeq: 20 })
  t.same(await values(await open(t, copy)), texts(20))
})

t.test('one segment file has its own numbers', async (t) => {
  const [, path, next] = segmentsOf(await filled(t, 20, { segmentBytes: 500 }))
  const [firstSeq, records] = [firstSeqOf(path), firstSeqOf(next) - firstSeqOf(path)]
  t.match(await json(t, 'stat', path), { firstSeq, records })
  flipBit(path, readFileSync(path).indexOf('record '))
  const stdout = `${texts(records - 1, firstSeq + 1).join('\n')}\n`
  t.match(await cli(t, ['cat', path]), { code: 3, stdout })
})

t.test('old damage is all listed, and blocks only what needs it', async (t) => {
  const directory = await filled(t, 40, { segmentBytes: 500 })
  const paths = segmentsOf(directory)
  for (const text of ['record 1', 'record 3']) {
    flipBit(paths[0], readFileSync(paths[0]).indexOf(text))
  }
  truncateSync(paths[1], statSync(paths[1]).size - 1)
  rmSync(paths[3])
  const { code, stderr } = await cli(t, ['verify', directory, '--json'])
  const places = JSON.parse(stderr).damage.map(({ path }) => paths.indexOf(path))
  t.same([code, places], [3, [0, 0, 1, 4]])
  t.match(await cli(t, ['stat', directory]), { code: 0, stdout: /1 to 40/, stderr: /missing/ })
  const sound = firstSeqOf(paths[4])
  const stdout = `${texts(41 - sound, sound).join('\n')}\n`
  t.match(await cli(t, ['tail', directory, '-n40']), { code: 3, stdout })

  const copy = tempPath(t)
  await cli(t, ['repair', directory, copy])
  t.match(await cli(t, ['cat', copy]), { stdout: /^record 2\n/, stderr: /gap: records 1 to 1 / })
  t.match(await json(t, 'trim', directory, `${sound}`), { firstSeq: sound })
  t.match(await json(t, 'verify', directory), { ok: true })
})

t.test('trim says what it would drop, and asks before it drops everything', async (t) => {
  const directory = await filled(t, 20, { segmentBytes: 500 })
  const log = await open(t, directory)
  await (await log.consumer('mail')).commit(2)
  await log.close()
  const segments = () => segmentsOf(directory).map((path) => readFileSync(path))
  const before = segments()
  const { stdout, stderr } = await cli(t, ['trim', directory, '12', '--dry-run', '--json'])
  t.match(stderr, /mail.* has not committed records 3 to/)
  const ask = (input) => cli(t, ['trim', directory, '99'], { under: ON_TERMINAL, input })
  t.match(await ask('\n'), { code: 1, stdout: /Drop all 20 records.*nothing was dropped/s })
  t.same(segments(), before)
  t.match(JSON.parse(stdout), await json(t, 'trim', directory, '12'))
  t.match(await ask('y\n'), { code: 0, stdout: /holds no records/ })
})

t.test('an empty folder is no log, for any command', async (t) => {
  const [empty, target] = [tempFolder(t), tempPath(t)]
  const calls = [['cat'], ['stat'], ['verify'], ['backup', target], ['repair', target]]
  for (const [command, ...rest] of calls) {
    t.match(await cli(t, [command, empty, ...rest]), { code: 1, stderr: /no log here/ })
  }
  t.same(readdirSync(empty), [])
})

t.test('--version, and --help within 80 columns', async (t) => {
  const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url)))
  t.same(await printed(t, '--version'), [version])
  t.ok(Math.max(...(await printed(t, '--help')).map(({ length }) => length)) <= 80)
})

t.test('a count of one is printed in the singular', async (t) => {
  const directory = await filled(t, 3, { segmentBytes: 1 })
  const [line] = await printed(t, 'trim', directory, '2', '--dry-run')
  t.match(line, /^Would drop 1 record \(1 segment, \d+ bytes\)/)
})
