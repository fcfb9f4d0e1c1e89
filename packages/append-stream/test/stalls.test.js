// `stallTimeout` is for a reader that takes nothing, and not for time that this process spent busy.
import fs from 'node:fs'
import { Socket } from 'node:net'
import { AppendStream } from '@millrace/append-stream'
import { patternBytes, readAll, tempFifo, tempPath } from '@millrace/test-harness'
import t from 'tap'

const stallTimeout = 100
const busyPastLimit = () =>
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2 * stallTimeout)

t.test(
  "a FIFO's reader in this process gets a turn before the limit ends the stream",
  async (t) => {
    const [path, bytes] = [tempFifo(t), patternBytes(200_000)]
    const fd = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK)
    let received
    function writeSync(...args) {
      try {
        return fs.writeSync(...args)
      } catch (error) {
        // The pipe is full. Its reader is ready, but the process is busy from the start of the pause.
        if (!received) setImmediate(busyPastLimit)
        received ??= new Promise(setImmediate).then(() =>
          readAll(new Socket({ fd, writable: false })),
        )
        throw error
      }
    }
    await new AppendStream(path, { stallTimeout, fs: { ...fs, writeSync } }).end(bytes).close()
    t.ok((await received).equals(bytes))
  },
)

t.test('a refusal that the thread pool reports late is not the last try', async (t) => {
  let tries = 0
  function write(...args) {
    if (++tries > 2) return fs.write(...args)
    setImmediate(() => {
      if (tries === 2) busyPastLimit()
      args.at(-1)(Object.assign(new Error('full'), { code: 'EAGAIN' }))
    })
  }
  const stream = new AppendStream(tempPath(t), { stallTimeout, fs: { ...fs, write } })
  await stream.end('taken').close()
  t.equal(fs.readFileSync(stream.path, 'utf8'), 'taken')
})
