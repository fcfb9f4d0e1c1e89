// Any mix of reads, over any chunking and with cancelled reads in between, gives the same bytes.
import { PassThrough } from 'node:stream'
import { Readable } from '@millrace/readable'
import { cut, nextTurn, patternBytes, quickSink, SEED, socketPair } from '@millrace/test-harness'
import { Writable } from '@millrace/writable'
import fc from 'fast-check'
import t from 'tap'

const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)))
const noEnding = (bytes) => bytes.map((byte) => (byte === 10 || byte === 13 ? 32 : byte))

function framed(prefix) {
  return {
    async encode(body) {
      const sink = quickSink()
      const output = new Writable(sink)
      await Promise.all([output.writeFrame(body, { prefix }), output.end()])
      return join(...sink.chunks)
    },
    read: (input, _body, options) => input.readFrame({ prefix, ...options }),
  }
}

/** How each kind of message is sent, and the read that must give `body` back. */
const KINDS = [
  ...['u8', 'u16be', 'u16le', 'u32be', 'u32le', 'varint'].map(framed),
  {
    encode: (body) => body,
    read: (input, body, options) => input.readExactly(body.length, options),
  },
  {
    encode: (body) => body,
    async read(input, body, options) {
      const peeked = await input.peek(body.length, options)
      return peeked.equals(await input.read(body.length)) && peeked
    },
  },
  {
    encode: (body) => join(body, '\r\n'),
    read: (input, _body, options) => input.readLine({ encoding: 'buffer', ...options }),
  },
  {
    encode: (body) => join('x'.repeat(300), '\n', body, '\n'),
    read: (input, _body, options) =>
      input.readLine({ encoding: 'buffer', maxBytes: 255, onTooLong() {}, ...options }),
  },
  {
    encode: (body) => join([0, body.length], body),
    async read(input, _body, options) {
      const measure = (bytes) => (bytes.length < 2 ? undefined : 2 + bytes[1])
      return (await input.readMessage(measure, options)).subarray(2)
    },
  },
]

const SOURCES = {
  async socket(t) {
    const [client, source] = await socketPair(t)
    client.setNoDelay(true)
    return { source, send: (piece) => client.write(piece), end: () => client.end() }
  },
  stream() {
    const source = new PassThrough()
    return { source, send: (piece) => source.write(piece), end: () => source.end() }
  },
  'Web stream'() {
    let controller
    const source = new ReadableStream({ start: (given) => (controller = given) })
    return { source, send: (piece) => controller.enqueue(piece), end: () => controller.close() }
  },
}

async function feed({ send, end }, pieces) {
  for (const piece of pieces) {
    send(piece)
    await nextTurn()
  }
  end()
}

/** Repeats a read that is cancelled, by a timeout or a signal, until it has its result. */
async function persist(read, how) {
  for (;;) {
    const controller = new AbortController()
    if (how === 'signal') nextTurn().then(() => controller.abort())
    try {
      return await read({ signal: controller.signal, timeout: how === 'timeout' ? 0 : Infinity })
    } catch (error) {
      if (error.code !== 'READABLE_TIMEOUT' && error.name !== 'AbortError') throw error
    }
  }
}

const sizes = fc.array(fc.integer({ min: 1, max: 200 }), { minLength: 1 })
const hows = fc.constantFrom('wait', 'signal', 'timeout')
const bodyOf = (length, seed) => noEnding(patternBytes(length, seed))

for (const [name, open] of Object.entries(SOURCES)) {
  t.test(`${name}: single reads`, async (t) => {
    const messages = fc.array(fc.tuple(fc.nat(KINDS.length - 1), fc.nat(255), hows))
    const property = fc.asyncProperty(messages, sizes, async (messages, sizes) => {
      const bodies = messages.map(([, length], i) => bodyOf(length, i))
      const wire = await Promise.all(messages.map(([kind], i) => KINDS[kind].encode(bodies[i])))
      const channel = await open(t)
      const input = new Readable(channel.source)
      void feed(channel, cut(join(...wire), sizes))
      for (const [i, [kind, , how]] of messages.entries()) {
        const got = await persist((options) => KINDS[kind].read(input, bodies[i], options), how)
        if (!got.equals(bodies[i])) return false
      }
      return (await input.read()) === null && input.error === null
    })
    await t.resolves(fc.assert(property, { seed: SEED, numRuns: 60 }))
  })

  t.test(`${name}: batches`, async (t) => {
    const inputs = [fc.array(fc.nat(255)), sizes, hows, fc.boolean()]
    const property = fc.asyncProperty(...inputs, async (lengths, sizes, how, asLines) => {
      const bodies = lengths.map(bodyOf)
      const encode = asLines ? (body) => join(body, '\n') : framed('varint').encode
      const channel = await open(t)
      const input = new Readable(channel.source)
      void feed(channel, cut(join(...(await Promise.all(bodies.map(encode)))), sizes))
      const read = (options) =>
        asLines
          ? input.readLines({ encoding: 'buffer', ...options })
          : input.readFrames({ prefix: 'varint', ...options })
      const got = []
      for (let batch = await persist(read, how); batch; batch = await persist(read, how)) {
        got.push(...batch)
      }
      const same = got.length === bodies.length && got.every((body, i) => body.equals(bodies[i]))
      return same && input.error === null
    })
    await t.resolves(fc.assert(property, { seed: SEED, numRuns: 60 }))
  })
}
