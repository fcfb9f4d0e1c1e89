import { truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { patternBytes, runNode, tempFolder, tempPath } from '@millrace/test-harness'
import t from 'tap'
import { transfer, verify } from '../dist/round-trip.js'

const START = fileURLToPath(new URL('../dist/start.js', import.meta.url))

const files = {
  empty: [Buffer.alloc(0), 0],
  'CRLF, with blank lines and no last line ending': [Buffer.from('a\r\n\r\nb'), 3],
  'UTF-16': [Buffer.from('\ufeffé\n日本\n', 'utf16le'), 3],
  'one huge line': [Buffer.alloc(2_500_000, 'x'), 3],
  binary: [patternBytes(300_000), patternBytes(300_000).filter((byte) => byte === 10).length + 1],
}

for (const [name, [bytes, blobs]] of Object.entries(files)) {
  t.test(name, async (t) => {
    const [file, log] = [tempPath(t), tempPath(t)]
    writeFileSync(file, bytes)
    await transfer(file, log)
    t.same(await verify(file, log), { blobs, bytes: bytes.length })
  })
}

t.test('a log that is not the file does not verify', async (t) => {
  const [file, log] = [tempPath(t), tempPath(t)]
  writeFileSync(file, 'a\nb\n')
  await transfer(file, log)
  for (const other of ['a\nc\n', 'a\n', 'a\nb\nc']) {
    writeFileSync(file, other)
    await t.rejects(verify(file, log), /differs/)
  }
  writeFileSync(file, 'a\nb\n')
  truncateSync(log, 20)
  await t.rejects(verify(file, log), { code: 'BLOB_LOG_TRUNCATED' })
})

t.test('a full disk is reported as such, and not as the reset that it causes', async (t) => {
  const env = { TMPDIR: tempFolder(t) }
  const outcome = await runNode(t, [START], { env, under: ['prlimit', '--fsize=1000'] })
  t.match(outcome, { code: 1, stderr: /^Failed: .*EFBIG.*\n$/ })
})

t.test('the command', async (t) => {
  const folder = tempFolder(t)
  const start = (...args) =>
    runNode(t, [START, ...args], { env: { TMPDIR: folder, INIT_CWD: folder } })
  writeFileSync(join(folder, 'two lines'), 'a\nb\n')
  t.match(await start('two lines'), { code: 0, stdout: /2 blobs, 4 bytes, identical/ })
  t.match(await start(), { code: 0, stdout: /README\.md\nLog: +\S+\.bloblog/ })
  t.match(await start('missing'), { code: 1, stderr: /^Failed: ENOENT.*missing'\n$/ })
  t.match(await start('.'), { code: 1, stderr: /not a regular file/ })
})
