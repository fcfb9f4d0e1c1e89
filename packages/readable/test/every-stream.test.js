import { PassThrough } from 'node:stream'
import { Readable } from '@millrace/readable'
import {
  channelKinds,
  closed,
  collect,
  cut,
  isPending,
  patternBytes,
  readAll,
} from '@millrace/test-harness'
import t from 'tap'

const BODY = patternBytes(500_000)

/** The cases that a kind of stream cannot meet. libraries.test.js shows what it does instead. */
const EXEMPT = {
  Minipass: /hands back|setEncoding/,
  streamx: /hands back/,
  ssh2: /destroyed before/,
  'undici response': /setEncoding/,
}

const cases = {
  async 'for await gives every byte, and a clean end'(t, { input, output }) {
    input.end(BODY)
    const readable = new Readable(await output())
    t.ok((await readAll(readable)).equals(BODY))
    t.same([await readable.read(), readable.error, readable.destroyed], [null, null, true])
  },

  async 'read(n) gives n bytes, then the remainder'(t, { input, output }) {
    input.end(BODY)
    const readable = new Readable(await output())
    const sizes = [1, 7, 200_000, 64]
    for (const expected of cut(BODY, sizes).entries()) {
      t.ok((await readable.read(sizes[expected[0] % sizes.length])).equals(expected[1]))
    }
    t.same([await readable.read(1), readable.error], [null, null])
  },

  async 'readUntil gives lines, as text after setEncoding'(t, { input, output }, { live }) {
    const stream = live && (await output()).setEncoding('utf8')
    for (const byte of Buffer.from('één\r\n日本語\r\n🙂')) input.write(Buffer.of(byte))
    input.end()
    const readable = new Readable(stream || (await output()).setEncoding('utf8'))
    const lines = await Promise.all([1, 2, 3, 4].map(() => readable.readUntil('\r\n')))
    t.same(lines, ['één\r\n', '日本語\r\n', '🙂', null])
  },

  async 'destroy() hands back what is unread, even with the end in sight'(t, { input, output }) {
    input.end('head\nthe rest')
    const stream = await output()
    const readable = new Readable(stream)
    t.equal(`${await readable.readUntil('\n')}`, 'head\n')
    await isPending(closed(stream))
    readable.destroy()
    t.equal(`${await readAll(stream.pipe(new PassThrough()))}`, 'the rest')
  },

  async 'a writer that goes away is an end, with an error'(t, channel, { name, live, limits }) {
    const { input, output, loseWriter } = channel
    input.on('error', () => {}).write('some')
    if (limits?.includes('holds small writes')) input.flush()
    const readable = live && new Readable(await output())
    if (live) t.equal(`${await readable.read(4)}`, 'some')
    // Destroyed without an error, `Writable.fromWeb` closes its Web stream as `end()` does.
    if (name === 'fromWeb') input.destroy(new Error('gone'))
    else loseWriter()
    const reader = readable || new Readable(await output())
    t.same(await collect(reader), [])
    t.equal(reader.error instanceof Error, !limits?.includes('cut looks whole'))
  },

  async 'it was read to its end before it was wrapped'(t, { input, output }) {
    input.end(Buffer.from('all'))
    const stream = await output()
    await readAll(stream)
    t.equal(await new Readable(stream).read(), null)
  },
}

const liveCases = {
  async 'the stream is destroyed while reads wait'(t, { input, output }) {
    input.on('error', () => {})
    const stream = await output()
    const readable = new Readable(stream)
    const reads = [readable.read(), readable.read(5), readable.readUntil('\n')]
    stream.destroy()
    t.same(await Promise.all(reads), [null, null, null])
    t.type(readable.error, Error)
  },

  async 'it was destroyed before it was wrapped'(t, { input, output }) {
    input.on('error', () => {})
    const stream = await output()
    stream.destroy()
    const readable = new Readable(stream)
    t.same([readable.destroyed, await readable.read()], [true, null])
    t.type(readable.error, Error)
  },

  async 'a silent writer is a stall'(t, { output }) {
    const readable = new Readable(await output(), { stallTimeout: 10 })
    t.equal(await readable.read(), null)
    t.match(readable.error, { code: 'READABLE_STALLED', stallTimeout: 10 })
  },

  async 'back-pressure holds, and break leaves the stream open'(t, { input, output }, kind) {
    const flood = Buffer.alloc(32 * 1024 * 1024)
    const stream = await output()
    const readable = new Readable(stream)
    const written = new Promise((resolve) => input.write(flood, resolve))
    input.end()
    let length = (await readable.read(10)).length
    // A PassThrough holds the very chunk that it was given, so there is nothing to push back on.
    // ws takes in a whole message before it gives any of it.
    const holdsAll =
      input === stream || kind.name === 'ws' || kind.limits?.includes('takes any write')
    if (!holdsAll) t.ok(await isPending(written))
    for await (const chunk of readable) {
      length += chunk.length
      break
    }
    t.equal(length + (await readAll(readable)).length, flood.length)
    t.equal(readable.error, null)
  },
}

t.setTimeout(120_000)

for (const kind of channelKinds) {
  const { name, live, open } = kind
  t.test(name, async (t) => {
    for (const [title, run] of Object.entries({ ...cases, ...(live && liveCases) })) {
      if (EXEMPT[name]?.test(title)) continue
      await t.test(title, { timeout: 10_000 }, async (t) => run(t, await open(t), kind))
    }
  })
}
