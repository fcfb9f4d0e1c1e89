import { EventEmitter, getEventListeners, once } from 'node:events'
import { Readable, Writable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { appendOnlyLog } from '@millrace/log'
import { systemError, unsyncedFs } from '@millrace/test-harness'
import t from 'tap'
import { filled, open, texts } from './logs.js'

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

for (const method of ['read', 'readBatches']) {
  t.test(`after close(), a consumer's ${method} hands out nothing more`, async (t) => {
    const log = await open(t)
    await log.appendBatch(texts(2000))
    const consumer = await log.consumer('a')
    const [plain, live] = [consumer[method](), consumer[method]({ live: true })]
    await Promise.all([plain.next(), live.next()])
    await log.close()
    await t.rejects(plain.next(), { code: 'LOG_CLOSED' }, 'a cut read does not look whole')
    t.same(await live.next(), DONE)
  })
}

for (const readOnly of [false, true]) {
  t.test(`a live consumer outlasts a lack of descriptors, with readOnly ${readOnly}`, async (t) => {
    const directory = await filled(t, 1)
    let refusal
    const refused = new EventEmitter()
    const refusing = (name) => {
      return (...args) => {
        if (!refusal) return unsyncedFs[name](...args)
        refused.emit('call')
        process.nextTick(args.at(-1), systemError(refusal))
      }
    }
    const fs = { ...unsyncedFs, open: refusing('open'), readdir: refusing('readdir') }
    const owner = await open(t, directory, readOnly ? {} : { fs })
    const log = readOnly ? await open(t, directory, { fs, readOnly }) : owner
    const read = (await log.consumer('a')).read({ live: true })
    await read.next()
    const keepAlive = setInterval(() => {}, 1000)
    t.teardown(() => clearInterval(keepAlive))

    refusal = 'EMFILE'
    const second = read.next()
    for (let i = 0; i < 4; i++) await once(refused, 'call')
    await owner.append('job')
    for (let i = 0; i < 4; i++) await once(refused, 'call')
    refusal = undefined
    t.match(await second, { value: { value: 'job' } })

    refusal = 'EIO'
    await t.rejects(read.next(), { code: 'EIO' }, 'a lasting failure still ends the read')
  })
}
