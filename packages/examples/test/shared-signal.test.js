import { getEventListeners } from 'node:events'
import { PassThrough } from 'node:stream'
import { AppendStream } from '@millrace/append-stream'
import { appendBlob } from '@millrace/blob-log/append-blob'
import { Log } from '@millrace/log'
import { replicatedLog } from '@millrace/replicated-log'
import { nextTurn, tempFolder, tempPath, until } from '@millrace/test-harness'
import t from 'tap'

/** Each gives a function that starts one wait, which only the signal can end. */
const waits = {
  AppendStream: (t) => (signal) =>
    new Promise((_, reject) => new AppendStream(tempPath(t), { signal }).on('error', reject)),
  appendBlob(t) {
    const path = tempPath(t)
    return (signal) => appendBlob(path, new PassThrough(), { signal })
  },
  async Log(t) {
    const log = await Log.open(tempFolder(t))
    t.teardown(() => log.close())
    return (signal) => log.read({ live: true, signal })[Symbol.asyncIterator]().next()
  },
  replicatedLog(t) {
    const member = replicatedLog({ id: 'a', clusterSize: 3, channel: { name: 'memory' } })
    t.teardown(() => member.close())
    return (signal) => member.append('entry', { signal })
  },
}

for (const [name, prepare] of Object.entries(waits)) {
  t.test(`many waits of ${name} share one listener on a signal`, async (t) => {
    const [wait, controller] = [await prepare(t), new AbortController()]
    const listeners = () => getEventListeners(controller.signal, 'abort').length
    const outcomes = Promise.allSettled(Array.from({ length: 20 }, () => wait(controller.signal)))
    await nextTurn()
    await until(() => listeners() > 0)
    t.equal(listeners(), 1)
    controller.abort()
    t.same(
      (await outcomes).map(({ reason }) => reason.name),
      Array(20).fill('AbortError'),
    )
    await nextTurn()
    t.equal(listeners(), 0)
  })
}
