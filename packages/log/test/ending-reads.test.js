import { getEventListeners, once } from 'node:events'
import { Readable, Writable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { appendOnlyLog } from '@millrace/log'
import t from 'tap'
import { filled, open } from './logs.js'

const DONE = { done: true, value: undefined }

for (const readOnly of [false, true]) {
  for (const owner of ['log', 'consumer']) {
    for (const method of ['read', 'readBatches']) {
      t.test(`an idle ${owner}.${method} can be ended, with readOnly ${readOnly}`, async (t) => {
        const log = await open(t, await filled(t, 1), { readOnly })
        const source = owner === 'log' ? log : await log.consumer('a')
        const stop = new AbortController()
        const start = () => source[method]({ live: true, signal: stop.signal })
        const idle = async () => {
          const read = start()
          await read.next()
          const next = read.next()
          await log.flush()
          return { read, next }
        }
        const failure = new Error('no longer wanted')

        const returned = await idle()
        t.same(await returned.read.return(7), { done: true, value: 7 })
        t.same([await returned.next, await returned.read.next()], [DONE, DONE])
        const thrown = await idle()
        await t.rejects(thrown.read.throw(failure), failure)
        t.same(await thrown.next, DONE)
        t.same(await start().return(), DONE)

        const stream = Readable.from(start())
        const sink = new Writable({ objectMode: true, write: (_, __, done) => done(failure) })
        const closed = new Promise((resolve) => stream.on('close', resolve))
        await t.rejects(pipeline(stream, sink), failure)
        await closed

        const reader = ReadableStream.from(start()).getReader()
        await reader.read()
        const pending = reader.read()
        await log.flush()
        await reader.cancel()
        t.same(await pending, DONE)

        await start().next()
        t.same(getEventListeners(stop.signal, 'abort'), [], 'an abandoned read leaves no listener')
        const aborted = await idle()
        stop.abort(failure)
        await t.rejects(aborted.next, failure)
      })
    }
  }
}

t.test("the adapter's stream closes when it is destroyed in the middle", async (t) => {
  const stream = appendOnlyLog(await open(t, await filled(t, 40))).createReadStream()
  await once(stream, 'readable')
  await t.resolves(once(stream.destroy(), 'close'))
})
