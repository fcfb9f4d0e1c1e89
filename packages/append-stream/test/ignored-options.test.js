// An option that has no effect is named in a warning, and the call goes on.
import { closeSync, openSync, readFileSync } from 'node:fs'
import { AppendStream } from '@millrace/append-stream'
import createTransport from '@millrace/append-stream/pino'
import { RotatingStream } from '@millrace/append-stream/rotating'
import { nextTurn, recordWarnings, tempPath } from '@millrace/test-harness'
import t from 'tap'

const { signal } = new AbortController()

function flushed(stream, options) {
  stream.flush(options)
  return stream
}

/** Makes and uses a stream twice, and gives the warnings. */
async function warningsOf(t, make) {
  const warnings = recordWarnings(t)
  for (let i = 0; i < 2; i++) {
    const path = tempPath(t)
    const fd = openSync(path, 'a')
    const stream = make(path, fd)
    await new Promise((resolve) => stream.end('line\n', resolve))
    closeSync(fd)
    t.equal(readFileSync(path, 'utf8'), 'line\n')
  }
  await nextTurn()
  return warnings
}

// This comes first, since a warning that has been given is not given again.
t.test('options that have their effect get no warning', async (t) => {
  for (const make of [
    (path) =>
      flushed(new AppendStream(path, { append: true, flags: 'a', autoClose: true }), {
        sync: true,
      }),
    (path) => flushed(new AppendStream(path, { append: false, flags: 'w' }), null),
    (_, fd) => new AppendStream({ fd, autoClose: false, append: true }, { lazy: undefined }),
    (path) => new RotatingStream(path, { utc: false, every: 'month' }),
  ]) {
    t.same(await warningsOf(t, make), [])
  }
})

for (const [ignored, make] of Object.entries({
  'flush() ignores the option signal': (path) => flushed(new AppendStream(path), { signal }),
  'flush() ignores the option fsync. The nearest is sync': (path) =>
    flushed(new RotatingStream(path), { fsync: true }),
  'flush() ignores an argument': (path) => flushed(flushed(new AppendStream(path), signal), true),
  'fsync after { fd }': (_, fd) => new AppendStream({ fd }, { fsync: true }),
  'append with that value': (path) => new AppendStream(path, { append: 'false' }),
  'autoClose with that value': (_, fd) => new AppendStream(fd, { autoClose: 1 }),
  'autoClose for a path': (path) => new AppendStream(path, { autoClose: false }),
  'flags for a descriptor': (_, fd) => new AppendStream({ fd, flags: 'w' }),
  'append for a descriptor': (_, fd) => new AppendStream(fd, { append: false }),
  'append where flags contradict it': (path) =>
    new AppendStream(path, { append: true, flags: 'w' }),
  'utc without every': (path) => new RotatingStream(path, { utc: false }),
  'inherited option fsync': (path) => new RotatingStream(path, Object.create({ fsync: true })),
  'option colorize': (path) => createTransport({ path, colorize: true }),
})) {
  t.test(`one warning: ${ignored}`, async (t) => {
    const warnings = await warningsOf(t, make)
    t.equal(warnings.length, 1)
    t.match(warnings[0], { code: 'APPEND_STREAM_UNKNOWN_OPTION', message: ignored })
  })
}
