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

/** Makes the reading end of a TCP channel into a stream of another family. */
function converted(name, convert) {
  const tcp = channelKinds.find((kind) => kind.name === 'TCP')
  const open = async (t) => {
    const channel = await tcp.open(t)
    const socket = (await channel.output()).on('error', () => {})
    return { ...channel, output: async () => convert(socket) }
  }
  return { name, open, live: true }
}

/** These have no `destroy()` and cannot take bytes back; see web-streams.test.js. */
const otherKinds = [
  converted('Web stream', (socket) => ReadableStream.from(socket)),
  converted('async iterable', (socket) => socket[Symbol.asyncIterator]()),
]
for (const { name } of otherKinds) EXEMPT[name] = /hands back|destroyed/

function asText(stream) {
  return (
    stream.setEncoding?.('utf8') ?? ReadableStream.from(stream).pipeThrough(new TextDecoderStream())
  )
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
    const wrong = []
    for (const [i, expected] of cut(BODY, sizes).entries()) {
      if (!(await readable.read(sizes[i % sizes.length])).equals(expected)) wrong.push(i)
    }
    t.same([wrong, await readable.read(1), readable.error], [[], null, null])
  },

  async 'lines, a frame and the rest follow each other'(t, { input, output }) {
    input.end(Buffer.concat([Buffer.from('é\r\n\n\0\0\0\x02ab'), BODY]))
    const readable = new Readable(await output())
    const head = []
    for await (const line of readable.lines()) if (head.push(line) === 2) break
    head.push(`${await readable.readFrame()}`)
    t.same([head, BODY.equals(await readable.readAll())], [['é', '', 'ab'], true])
  },

  async 'readUntil gives lines, as text after setEncoding'(t, { input, output }, { live }) {
    const stream = live && asText(await output())
    for (const byte of Buffer.from('één\r\n日本語\r\n🙂')) input.write(Buffer.of(byte))
    input.end()
    const readable = new Readable(stream || asText(await output()))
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
    await t.rejects(readable.read({ timeout: 0 }), { code: 'READABLE_TIMEOUT' })
    t.equal(await readable.read(), null)
    t.match(readable.error, { code: 'READABLE_STALLED', stallTimeout: 10 })
  },

  async 'back-pressure holds, and break leaves the stream open'(t, { input, output }, kind) {
    const stream = await output()
    const readable = new Readable(stream)
    // A PassThrough holds the very chunk that it was given, so there is nothing to push back on.
    // ws takes in a whole message before it gives any of it.
    const holdsAll =
      input === stream || kind.name === 'ws' || kind.limits?.includes('takes any write')
    // Linux holds about 4 MiB for a socket that nobody reads.
    const flood = Buffer.alloc((holdsAll ? 1 : 8) * 1024 * 1024)
    const written = new Promise((resolve) => input.write(flood, resolve))
    input.end()
    let length = (await readable.read(10)).length
    if (!holdsAll) t.ok(await isPending(written))
    for await (const chunk of readable) {
      length += chunk.length
      break
    }
    for await (const chunk of readable) length += chunk.length
    t.equal(length, flood.length)
    t.equal(readable.error, null)
  },
}

t.setTimeout(120_000)

for (const kind of [...channelKinds, ...otherKinds]) {
  const { name, live, open } = kind
  t.test(name, async (t) => {
    for (const [title, run] of Object.entries({ ...cases, ...(live && liveCases) })) {
      if (EXEMPT[name]?.test(title)) continue
      await t.test(title, { timeout: 10_000 }, async (t) => run(t, await open(t), kind))
    }
  })
}
