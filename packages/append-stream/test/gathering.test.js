import { readFileSync } from 'node:fs'
import { AppendStream } from '@millrace/append-stream'
import { FaultyDisk, nextTurn, tempPath } from '@millrace/test-harness'
import t from 'tap'

/** Gives a stream whose first write, 'a', has just landed with 'b' waiting. Its clock stands still. */
async function busyStream(t, options) {
  const clock = { seconds: 1 }
  t.capture(process, 'uptime', () => clock.seconds)
  const disk = new FaultyDisk()
  const stream = new AppendStream(tempPath(t), { ...options, fs: disk.fs })
  t.teardown(() => stream.close())
  await stream.flush()
  const first = stream.append('a')
  const land = await disk.hold('write')
  stream.write('b')
  land()
  await first
  return { stream, clock, writes: () => disk.count('write') }
}

async function writeEachTurn(stream, text) {
  for (const letter of text) {
    stream.write(letter)
    await nextTurn()
  }
}

t.test(
  'a busy stream gathers while each turn brings more, and writes once one does not',
  async (t) => {
    const { stream, writes } = await busyStream(t)
    await writeEachTurn(stream, 'cdefg')
    t.equal(writes(), 1)
    await nextTurn()
    t.equal(writes(), 2)
    await stream.flush()
    t.same([writes(), readFileSync(stream.path, 'utf8')], [2, 'abcdefg'])
  },
)

const endings = {
  'a millisecond has passed': (_stream, clock) => (clock.seconds += 0.002),
  'a write has a callback': (stream) => stream.write('!', () => {}),
  'a flush waits': (stream) => void stream.flush(),
  'the high-water mark is reached': (stream) => stream.write('!'.repeat(100)),
}
for (const [name, end] of Object.entries(endings)) {
  t.test(`gathering ends in the next turn once ${name}`, async (t) => {
    const { stream, clock, writes } = await busyStream(t, { highWaterMark: 100 })
    await writeEachTurn(stream, 'cd')
    t.equal(writes(), 1)
    end(stream, clock)
    await writeEachTurn(stream, 'e')
    t.equal(writes(), 2)
  })
}

t.test('flushSync() writes what is being gathered', async (t) => {
  const { stream } = await busyStream(t)
  await writeEachTurn(stream, 'cd')
  stream.flushSync()
  t.equal(readFileSync(stream.path, 'utf8'), 'abcd')
})

t.test('a write to an idle stream starts in the same turn', async (t) => {
  const { stream, writes } = await busyStream(t)
  await stream.flush()
  stream.write('c')
  await new Promise(process.nextTick)
  t.equal(writes(), 3)
})
