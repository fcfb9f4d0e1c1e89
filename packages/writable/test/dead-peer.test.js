import { once } from 'node:events'
import { Writable as NodeWritable } from 'node:stream'
import { Worker } from 'node:worker_threads'
import { closed, outputOf, sftpUpload, sshChannelPair, webSocketPair } from '@millrace/test-harness'
import { Writable } from '@millrace/writable'
import t from 'tap'

const FLOOD = Buffer.alloc(32 * 1024 * 1024)

for (const [name, open] of Object.entries({ ws: webSocketPair, ssh2: sshChannelPair })) {
  t.test(`${name}: the peer goes while a flush waits`, async (t) => {
    const { near, farSocket } = await open(t)
    farSocket.pause()
    const writable = new Writable(near)
    const waiting = [writable.write(FLOOD), writable.flush()]
    farSocket.destroy()
    t.same([...(await Promise.all(waiting)), await writable.end()], [false, false, false])
  })

  t.test(`${name}: the peer went before the first write`, async (t) => {
    const { near, nearSocket, farSocket } = await open(t)
    const writable = new Writable(near)
    farSocket.destroy()
    await closed(nearSocket)
    void writable.write('a')
    t.same([await writable.flush(), await writable.end()], [false, false])
  })
}

t.test('SFTP: the connection is lost during an upload', async (t) => {
  const { stream, socket } = await sftpUpload(t)
  const writable = new Writable(stream)
  t.same([await writable.write('a'), await writable.flush()], [true, true])
  const ended = writable.end(FLOOD)
  socket.destroy()
  t.equal(await ended, false)
})

t.test('a worker exits without reading its stdin', async (t) => {
  const worker = new Worker('process.stdin.once("readable", () => process.exit())', {
    eval: true,
    stdin: true,
    execArgv: [],
  })
  const writable = new Writable(worker.stdin)
  const exited = once(worker, 'exit')
  while (await writable.write(FLOOD));
  t.equal(await writable.end(), false)
  await exited
})

t.test('a worker that reads its stdin gets all of it', async (t) => {
  const code = `require('node:stream/consumers').text(process.stdin).then((text) =>
    require('node:worker_threads').parentPort.postMessage(text))`
  const worker = new Worker(code, { eval: true, stdin: true, execArgv: [] })
  const message = once(worker, 'message')
  t.equal(await new Writable(worker.stdin).end(['a', 'b']), true)
  t.same(await message, ['ab'])
})

t.test('Writable.fromWeb: the reader cancels with several writes queued', async (t) => {
  const { readable, writable: web } = new TransformStream()
  const writable = new Writable(NodeWritable.fromWeb(web))
  const reader = readable.getReader()
  void writable.write(['a', 'b', 'c', 'd'])
  const flushed = writable.flush()
  await reader.read()
  await reader.cancel(new Error('enough'))
  t.same([await flushed, writable.error.message], [false, 'enough'])
})

t.test('a stream made with emitClose: false is destroyed while a write waits', async (t) => {
  const stream = new NodeWritable({ emitClose: false, highWaterMark: 1, write() {} })
  const written = new Writable(stream).write('a')
  stream.destroy()
  t.equal(await written, false)
})

t.test('streams that fail with no event settle before an idle process exits', async (t) => {
  const code = `
    import { Writable as Stream } from 'node:stream'
    import { Writable } from '${import.meta.resolve('@millrace/writable')}'
    for (let i = 0; i < 3; i++) {
      const stream = new Stream({ emitClose: false, highWaterMark: 1, write() {} })
      const written = new Writable(stream).write('a')
      stream.destroy()
      console.log(await written)
    }`
  t.equal(await outputOf(t, code), 'false\n'.repeat(3))
})
