import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { appendFileSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import {
  contentsOf,
  flipBit,
  patternBytes,
  readAll,
  socketPair,
  startNode,
  tempFolder,
  tempPath,
} from '@millrace/test-harness'
import t from 'tap'
import { cli, json, MAIN } from './command.js'
import { filled, open, segmentsOf, texts, values } from './logs.js'

t.jobs = 2

t.test('append keeps bytes exactly, and cat gives them back', async (t) => {
  const [log, file, copy] = [tempPath(t), tempPath(t), tempPath(t)]
  const bytes = Buffer.concat([
    Buffer.from('\ufeffé\r\n\n'),
    Buffer.of(0xff, 10),
    patternBytes(200_000),
  ])
  writeFileSync(file, bytes)
  t.match(await cli(t, ['append', log, file, '-', '--type=7'], { input: 'last\n' }), {
    code: 0,
    stdout: /^Appended \d+ records, 1 to/,
  })
  await cli(t, ['cat', log], { under: ['sh', '-c', `"$@" > ${copy}`, '-'] })
  t.ok(readFileSync(copy).equals(Buffer.concat([bytes, Buffer.from('\nlast\n')])))
  const { stdout } = await cli(t, ['cat', log, '--json', '--from=3', '--reverse'])
  t.same(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
    [
      { seq: 3, type: 7, base64: '/w==' },
      { seq: 2, type: 7, value: '' },
      { seq: 1, type: 7, value: '\ufeffé\r' },
    ],
  )
})

t.test('get, stat, trim and verify', async (t) => {
  const log = await filled(t, 20, { segmentBytes: 300 })
  t.equal((await cli(t, ['get', log, '3'])).stdout, 'record 3\n')
  appendFileSync(segmentsOf(log).at(-1), 'torn')
  t.match(await json(t, 'verify', log), { ok: true, records: 20, tornBytes: 4 })
  t.match(await cli(t, ['trim', log, '10']), { stdout: /^Dropped \d/, stderr: /torn tail/ })
  t.match(
    (await cli(t, ['stat', log])).stdout,
    /^Holds: +records \d+ to 20 .*\nSize.*\nSegments: \d+\n$/,
  )
  t.match(await cli(t, ['get', log, '1']), {
    code: 5,
    stderr: /^millrace-log: there is no record 1;.*\n$/,
  })
  flipBit(segmentsOf(log)[0], 68)
  const { code, stderr } = await cli(t, ['verify', log, '--json'])
  t.match([code, JSON.parse(stderr)], [3, { code: 'LOG_CORRUPT', offset: 66 }])
})

t.test('tail -f follows a writer, and ends quietly when its reader leaves', async (t) => {
  const directory = await filled(t, 20)
  const log = await open(t, directory)
  t.match(await cli(t, ['append', directory]), { code: 4 })
  const child = startNode(t, [MAIN, 'tail', '-f', '-n', '2', directory])
  t.equal(`${await once(child.stdout, 'data')}`, 'record 19\nrecord 20\n')
  log.append('live')
  t.equal(`${await once(child.stdout, 'data')}`, 'live\n')
  child.stdout.destroy()
  log.append('to nobody')
  t.same(await Promise.all([readAll(child.stderr), once(child, 'exit')]), [
    Buffer.alloc(0),
    [0, null],
  ])
})

t.test('a plain blob-log file', async (t) => {
  const path = tempPath(t)
  const bytes = readFileSync(
    new URL('../../blob-log/test/fixtures/two-blobs.bloblog', import.meta.url),
  )
  writeFileSync(path, Buffer.concat([bytes, ...Array(2000).fill(bytes.subarray(4))]))
  t.match(await json(t, 'stat', path), { firstSeq: 1, lastSeq: 4002 })
  t.equal((await cli(t, ['cat', path, '--from=2', '--to=2'])).stdout, 'Second blob!\n')
  writeFileSync(path, bytes.subarray(0, -1))
  t.match(await cli(t, ['cat', path]), { code: 3, stdout: /^First blob!\n$/, stderr: /offset 23/ })
})

t.test(
  'repair salvages every whole batch, says what was lost, and leaves the original',
  async (t) => {
    const [directory, target] = [await filled(t, 20, { segmentBytes: 400 }), tempPath(t)]
    const log = await open(t, directory)
    for (const batch of [['x1', 'x2', 'x3'], ['y1', 'y2'], ['z']]) {
      await log.appendBatch(batch, { type: 3 })
    }
    await log.close()
    const paths = segmentsOf(directory)
    flipBit(paths[0], 10)
    flipBit(paths[0], readFileSync(paths[0]).indexOf('record 2') - 12)
    flipBit(paths.at(-1), readFileSync(paths.at(-1)).indexOf('x2'))
    const [from, next] = [paths[2], paths[3]].map((path) => Number(path.slice(-28, -8)))
    rmSync(paths[2])
    const before = contentsOf(directory)

    const report = await json(t, 'repair', directory, target)
    t.same(report.lost, [
      { from: 2, to: 2 },
      { from, to: next - 1 },
      { from: 21, to: 23 },
    ])
    t.same([report.renumbered, report.unreadable.length], [[], 3])
    const salvaged = await open(t, target)
    const kept = texts(20).filter((_, i) => i !== 1 && (i + 1 < from || i + 1 >= next))
    t.same(
      [await values(salvaged), (await salvaged.lastOfType(3)).value],
      [[...kept, 'y1', 'y2', 'z'], 'z'],
    )
    t.match(await cli(t, ['repair', directory, join(directory, 'inside')]), { code: 2 })
    t.match(await cli(t, ['repair', directory, target]), { code: 2, stderr: /not empty/ })
    t.same(contentsOf(directory), before)
    appendFileSync(paths.at(-1), 'torn')
    t.match(
      (await cli(t, ['repair', directory, tempPath(t)])).stdout,
      /Lost: any records from 27 on/,
    )
  },
)

t.test('on a terminal: control characters are escaped, and there is a progress bar', async (t) => {
  const [log, file] = [tempPath(t), tempPath(t)]
  writeFileSync(file, 'a\x1b[2J\u009b\u202e\té\n')
  const under = ['sh', '-c', 'script -qec "$*" /dev/null', '-']
  t.match((await cli(t, ['append', log, file], { under })).stdout, /\[#{30}\] 100%.*Appended 1/s)
  t.equal((await cli(t, ['cat', log], { under })).stdout, 'a\\u001b[2J\\u009b\\u202e\té\r\n')
})

t.test('mistakes get one line, and make no log', async (t) => {
  const log = tempPath(t)
  const mistakes = [
    [[], 2],
    [['frobnicate', log], 2],
    [['cat', log, '--nope'], 2],
    [['stat', log, '-f'], 2],
    [['get', log], 2],
    [['append', log, '--type=256'], 2],
    [['trim', log, '1'], 1],
    [['append', log, '/'], 1],
  ]
  for (const [args, code] of mistakes) {
    t.match(await cli(t, args), { code, stderr: /^millrace-log: .*\n$/ })
  }
  t.notOk(existsSync(log))
  t.match(await cli(t, ['--help']), { code: 0, stdout: /^Usage/ })
  const input = `fine\n${'x'.repeat(17 * 1024 * 1024)}`
  t.match(await cli(t, ['append', log], { input }), {
    code: 1,
    stderr: /line 2 of stdin.*1 lines were appended/,
  })
})

t.test('repair takes no records from inside a damaged value', async (t) => {
  const [directory, target] = [tempPath(t), tempPath(t)]
  const copy = readFileSync(segmentsOf(await filled(t, 6))[0])
  const log = await open(t, directory, { encoding: 'binary' })
  for (const value of ['one', Buffer.concat([Buffer.from('backup'), copy]), ...'345678']) {
    await log.append(value)
  }
  await log.close()
  flipBit(segmentsOf(directory)[0], readFileSync(segmentsOf(directory)[0]).indexOf('backup'))
  t.same((await json(t, 'repair', directory, target)).lost, [{ from: 2, to: 2 }])
  t.same(await values(await open(t, target)), ['one', ...'345678'])
})

t.test('append fails if its input does, and trim makes no log', async (t) => {
  const [client, server] = await socketPair(t)
  const child = spawn(process.execPath, [MAIN, 'append', tempPath(t)], {
    stdio: [server.pause(), 'ignore', 'pipe'],
  })
  server.destroy()
  client.resetAndDestroy()
  t.match(await Promise.all([once(child, 'exit'), readAll(child.stderr).then(String)]), [
    [1],
    /ECONNRESET/,
  ])
  t.match(await cli(t, ['trim', tempFolder(t), '5']), { code: 1, stderr: /holds no log/ })
})
