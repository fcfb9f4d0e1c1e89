import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { collect, FaultyDisk, tempPath } from '@millrace/test-harness'
import { TransactionalLog } from '@millrace/transactional-log'
import original from 'data-transactional-log'
import t from 'tap'

async function imported(t, contents, path = tempPath(t)) {
  const file = tempPath(t)
  writeFileSync(file, contents)
  const log = await TransactionalLog.import(file, path)
  t.teardown(() => log.close())
  return {
    log,
    pairs: (await collect(log.readTransactions())).map((each) => [each.commitId, each.blocks]),
  }
}

const file = tempPath(t)
const old = new original.TransactionalLog(file)
const [slow, aborted, forgotten] = [
  await old.transaction(),
  await old.transaction(),
  await old.transaction(),
]
await slow.write('één\n🙂')
await aborted.write('aborted')
await forgotten.write('never committed')
await old.writeTransaction([1, { a: [null] }])
await aborted.abort()
await slow.writeMany(['b'])
await slow.commit()
await old.reset()
await old.write('日本語')
const text = readFileSync(file, 'utf8')
const expected = [
  [1, [1, { a: [null] }]],
  [2, ['één\n🙂', 'b']],
  [3, ['日本語']],
]

t.test('a file that the real package wrote gives its commits, and ids go on', async (t) => {
  const path = tempPath(t)
  const { log, pairs } = await imported(t, text, path)
  t.same([pairs, await log.write('new'), readdirSync(dirname(path))], [expected, 4, ['file']])
})

t.test('as editors save it', async (t) => {
  const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le')
  const forms = [
    `\ufeff${text}`,
    text.replaceAll('\n', '\r\n \r\n'),
    text.trimEnd(),
    utf16,
    Buffer.from(utf16).swap16(),
  ]
  for (const form of forms) t.same((await imported(t, form)).pairs, expected)
  t.same((await imported(t, '')).pairs, [])
})

t.test('cut at any byte of its last transaction', async (t) => {
  const bytes = Buffer.from(text)
  for (let length = bytes.indexOf('"R"'); length < bytes.length - 1; length += 2) {
    t.same((await imported(t, bytes.subarray(0, length))).pairs, expected.slice(0, 2))
  }
})

t.test('ids that start late or skip, and a large file', async (t) => {
  const { log, pairs } = await imported(t, '[1,"C",7]\n[2,"O",1]\n"R"\n[2,"C",10]\n')
  t.same(
    [pairs, await log.write(1)],
    [
      [
        [7, []],
        [10, []],
      ],
      11,
    ],
  )
  const value = '日本語'.repeat(100)
  const lines = Array.from(
    { length: 2000 },
    (_, i) => `[${i},"O","${value}"]\n[${i},"C",${i + 1}]\n`,
  )
  const large = (await imported(t, lines.join(''))).pairs
  t.ok(large.length === 2000 && large.every(([, [block]]) => block === value))
})

t.test('other damage names the line, and leaves nothing behind', async (t) => {
  const latin1 = Buffer.from('[2,"O","é"]\n', 'latin1')
  for (const bad of [
    '[2,"O",\n',
    '{"a":1}\n',
    '[2,"C",0]\n',
    '[2,"C",1]\n',
    '[2,"C",1e9]\n',
    'prose',
    '[prose',
    latin1,
  ]) {
    const path = tempPath(t)
    const contents = Buffer.concat([Buffer.from('[1,"C",1]\n\n'), Buffer.from(bad)])
    await t.rejects(imported(t, contents, path), {
      code: 'IMPORT_DAMAGED',
      line: 3,
      message: /^Line 3 /,
    })
    t.same(readdirSync(dirname(path)), [])
  }
})

t.test('repeated ids can be renumbered', async (t) => {
  const file = tempPath(t)
  writeFileSync(file, '[1,"C",1]\n[1,"C",1]\n[2,"C",2]\n[3,"C",9]\n')
  const log = await TransactionalLog.import(file, tempPath(t), { renumber: true })
  t.same(
    (await collect(log.readTransactions())).map(({ commitId }) => commitId),
    [1, 2, 3, 9],
  )
  await log.close()
})

t.test('it never imports over something', async (t) => {
  for (const path of [file, dirname(file)]) {
    await t.rejects(TransactionalLog.import(file, path), { code: 'IMPORT_TARGET_EXISTS' })
  }
  const path = tempPath(t)
  await t.rejects(TransactionalLog.import(tempPath(t), path), { code: 'ENOENT' })
  t.notOk(existsSync(path))
})

t.test("with durability: 'none', an import syncs nothing", async (t) => {
  const disk = new FaultyDisk()
  const log = await TransactionalLog.import(file, tempPath(t), { durability: 'none', fs: disk.fs })
  t.same(
    await collect(log.read()),
    expected.flatMap(([, blocks]) => blocks),
  )
  await log.close()
  t.same([disk.count('fsync'), disk.count('fdatasync')], [0, 0])
})
