import { once } from 'node:events'
import fs from 'node:fs'
import { AppendStream } from '@millrace/append-stream'
import { RotatingStream } from '@millrace/append-stream/rotating'
import { nextTurn, recordWarnings, tempPath } from '@millrace/test-harness'
import t from 'tap'
import { checkAge, checkSize } from '../dist/rotating/units.js'
import { texts } from './rotated-files.js'

t.test('sizes and ages may be given in words', async (t) => {
  const sizes = {
    '300B': 300,
    '20k': 20_480,
    '500 KB': 512_000,
    '20m': 20 * 2 ** 20,
    '20M': 20 * 2 ** 20,
    '10MiB': 10 * 2 ** 20,
    '1.5g': 1.5 * 2 ** 30,
    '0.1k': 102,
    '1t': 2 ** 40,
  }
  for (const [words, bytes] of Object.entries(sizes)) t.equal(checkSize('size', words, 1), bytes)
  const ages = {
    '5ms': 5,
    '2s': 2000,
    '30min': 1_800_000,
    '12h': 43_200_000,
    '14d': 1_209_600_000,
    '1.5 days': 129_600_000,
    '2w': 1_209_600_000,
  }
  for (const [words, age] of Object.entries(ages)) t.equal(checkAge('age', words), age)
})

t.test('maxBytes, keep.bytes and keep.age apply their words', async (t) => {
  const path = tempPath(t)
  const stream = new RotatingStream(path, { maxBytes: '1k', keep: { bytes: '2 KB', age: '14d' } })
  for (let i = 0; i < 9; i++) stream.write('x'.repeat(512))
  await stream.close()
  t.same(
    texts(path).map((text) => text.length),
    [1024, 1024, 512],
  )
})

t.test('what could be misread is refused, with the fix', async (t) => {
  const path = tempPath(t)
  for (const [options, message] of [
    [{ maxBytes: '20' }, /'20b' for bytes, or '20m' for megabytes/],
    [{ maxBytes: '14d' }, /use every or keep.age/],
    [{ maxBytes: '0k' }, /1 or more/],
    ...['', '-1k', '1,5m', '1.2.3m', '20x', 'm'].map((maxBytes) => [
      { maxBytes },
      /a size such as/,
    ]),
    [{ keep: { age: '1m' } }, /minutes as '1min', and months in days, as '31d'/],
    [{ keep: { age: '1M' } }, /minutes as '1min', and months in days, as '31d'/],
    [{ keep: { age: '14' } }, /as in '14d', or use keep.files/],
    [{ keep: { age: '1g' } }, /use keep.bytes/],
    [{ keep: { files: '14d' } }, /use keep.age/],
    [{ keep: { count: 7 } }, /The nearest is files/],
    [{ every: 'daily' }, /The nearest is day/],
    [{ maxSize: '20m' }, /use maxBytes .* winston, or keep.bytes .* rotating-file-stream/],
    [{ maxFiles: '14d' }, /use keep.files, or keep.age/],
    [{ keepExtension: 'log' }, /keepExtension must be true or false/],
    [{ retry: 3 }, /retry must be true or false/],
  ]) {
    t.throws(() => new RotatingStream(path, options), message)
  }
  t.notOk(fs.existsSync(path))
})

t.test('a misspelt option gets one warning, with the nearest real one', async (t) => {
  const warnings = recordWarnings(t)
  for (const [Stream, name, nearest] of [
    [AppendStream, 'mkdirp', 'mkdir'],
    [AppendStream, 'flush_on_exit', 'flushOnExit'],
    [AppendStream, 'gizp', undefined],
    [RotatingStream, 'gizp', 'gzip'],
    [RotatingStream, 'maxbytes', 'maxBytes'],
    [RotatingStream, 'maxsize', 'maxBytes'],
    [RotatingStream, 'keepExtention', 'keepExtension'],
    [RotatingStream, 'retyr', 'retry'],
    [RotatingStream, 'zippedArchive', 'gzip'],
    [RotatingStream, 'constructor', undefined],
  ]) {
    await Promise.all([once(process, 'warning'), new Stream(tempPath(t), { [name]: 1 }).close()])
    await nextTurn()
    const found = warnings.splice(0).map(({ message }) => /nearest is (\w+)/.exec(message)?.[1])
    t.strictSame(found, [nearest], name)
  }
})
