import { channelKinds, cut, isPending, patternBytes, readAll } from '@millrace/test-harness'
import { Writable } from '@millrace/writable'
import t from 'tap'

const BODY = patternBytes(1_000_000)
// More than the kernel's buffers hold, so a write of it cannot finish while nobody reads.
const FLOOD = Buffer.alloc(32 * 1024 * 1024)

const cases = {
  async 'every byte arrives, in order'(t, { input, output }) {
    const writable = new Writable(input)
    const received = output().then(readAll)
    const outcomes = []
    for (const piece of cut(BODY, [1, 64, 300, 70_000])) outcomes.push(await writable.write(piece))
    t.same(new Set(outcomes), new Set([true]))
    t.equal(await writable.flush(), true)
    t.equal(await writable.end(), true)
    t.equal(writable.error, null)
    t.ok((await received).equals(BODY))
    t.equal(await writable.write('late'), false)
  },

  async 'end() takes a last chunk, and needs none'(t, { input, output }) {
    const received = output().then(readAll)
    const writable = new Writable(input)
    t.same(await Promise.all([writable.end(BODY), writable.end()]), [true, true])
    t.ok((await received).equals(BODY))
  },

  async 'the reader leaves while a write, a flush and an end wait'(
    t,
    { input, loseReader, flood, holdsAll },
  ) {
    const writable = new Writable(input)
    const waiting = [writable.write(flood), writable.flush(), writable.end()]
    loseReader()
    t.same(await Promise.all(waiting), [false, holdsAll, false])
    t.equal(writable.destroyed, true)
    t.type(writable.error, Error)
  },

  async 'the reader leaves under a loop of writes'(t, { input, loseReader, needsReader }) {
    const writable = new Writable(input)
    const first = writable.write('first')
    if (!needsReader) await first
    loseReader()
    while (await writable.write(BODY));
    t.same([await writable.flush(), await writable.end()], [false, false])
  },

  async 'the stream is destroyed, with no error, while writes wait'(
    t,
    { input, destroy, flood, holdsAll },
  ) {
    const writable = new Writable(input)
    const waiting = [writable.write(flood), writable.flush()]
    destroy()
    t.same(await Promise.all(waiting), [false, holdsAll])
    t.equal(await writable.end(), false)
  },

  async 'closed resolves when the reader leaves, with nobody writing'(
    t,
    { input, loseReader, showsLoss },
  ) {
    const writable = new Writable(input)
    const { closed } = writable
    loseReader()
    if (!showsLoss) while (await writable.write(BODY));
    t.same([await closed, writable.destroyed], [undefined, true])
  },

  async 'it was destroyed before it was wrapped'(t, { input, destroy }) {
    destroy()
    const writable = new Writable(input)
    t.equal(writable.destroyed, true)
    t.same(await Promise.all([writable.write('a'), writable.flush(), writable.end()]), [
      false,
      false,
      false,
    ])
  },

  async 'it was ended before it was wrapped'(t, { input, end }) {
    await end()
    const writable = new Writable(input)
    t.same([await writable.flush(), await writable.write('a')], [false, false])
    t.equal(writable.error.code, 'WRITABLE_ENDED')
  },
}

const liveCases = {
  async 'a write waits until the reader catches up'(t, { input, output, flood }) {
    const writable = new Writable(input)
    const written = writable.write(flood)
    t.ok(await isPending(written))
    const received = output().then(readAll)
    t.same([await written, await writable.end()], [true, true])
    t.equal((await received).length, FLOOD.length)
  },

  async 'a reader that never reads is a stall'(t, { input, flood }) {
    const writable = new Writable(input, { stallTimeout: 20 })
    t.equal(await writable.write(flood), false)
    t.match(writable.error, { code: 'WRITABLE_STALLED', stallTimeout: 20 })
  },
}

// Nobody else can write to a Web stream while the wrapper holds its lock.
const directCases = {
  async 'the stream is ended directly, and then the reader leaves'(
    t,
    { input, loseReader, flood },
  ) {
    const writable = new Writable(input)
    const pieces = [flood].flat()
    for (const piece of pieces.slice(0, -1)) input.write(piece)
    input.end(pieces.at(-1))
    const waiting = [writable.flush(), writable.end()]
    loseReader()
    t.same(await Promise.all(waiting), [false, false])
  },
}

async function openWebStream() {
  let controller
  const { readable, writable } = new TransformStream({ start: (given) => (controller = given) })
  return {
    input: writable,
    output: async () => readable,
    loseReader: () => readable.cancel(),
    destroy: () => controller.error(),
    end: () => writable.close(),
  }
}

const webKind = { name: 'Web stream', live: true, open: openWebStream }

for (const kind of [...channelKinds, webKind]) {
  const { name, live, open, limits = [] } = kind
  const all = { ...cases, ...(live && liveCases), ...(live && kind !== webKind && directCases) }
  const flood = limits.includes('takes any write') ? cut(FLOOD, [1024 * 1024]) : FLOOD
  // With no reader, Minipass buffers each write, calls it done, and asks the writer to wait.
  const holdsAll = name === 'Minipass'
  const needsReader = holdsAll || kind === webKind
  // The writer of a pipe learns that its reader has gone only by writing.
  const showsLoss = name !== 'child process'
  t.test(name, async (t) => {
    for (const [title, run] of Object.entries(all)) {
      await t.test(title, { timeout: 10_000 }, async (t) => {
        const channel = await open(t)
        const [destroy, end] = [() => channel.input.destroy(), () => void channel.input.end()]
        await run(t, { destroy, end, ...channel, flood, holdsAll, needsReader, showsLoss })
      })
    }
  })
}
