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

  async 'the reader leaves while a write, a flush and an end wait'(t, { input, loseReader }) {
    const writable = new Writable(input)
    const waiting = [writable.write(FLOOD), writable.flush(), writable.end()]
    loseReader()
    t.same(await Promise.all(waiting), [false, false, false])
    t.equal(writable.destroyed, true)
    t.type(writable.error, Error)
  },

  async 'the reader leaves under a loop of writes'(t, { input, loseReader }) {
    const writable = new Writable(input)
    await writable.write('first')
    loseReader()
    while (await writable.write(BODY));
    t.same([await writable.flush(), await writable.end()], [false, false])
  },

  async 'the stream is destroyed, with no error, while writes wait'(t, { input }) {
    const writable = new Writable(input)
    const waiting = [writable.write(FLOOD), writable.flush()]
    input.destroy()
    t.same(await Promise.all(waiting), [false, false])
    t.equal(await writable.end(), false)
  },

  async 'it was destroyed before it was wrapped'(t, { input }) {
    input.destroy()
    const writable = new Writable(input)
    t.equal(writable.destroyed, true)
    t.same(await Promise.all([writable.write('a'), writable.flush(), writable.end()]), [
      false,
      false,
      false,
    ])
  },

  async 'it was ended before it was wrapped'(t, { input }) {
    input.end()
    const writable = new Writable(input)
    t.same([await writable.flush(), await writable.write('a')], [false, false])
    t.equal(writable.error, null)
  },
}

const liveCases = {
  async 'a write waits until the reader catches up'(t, { input, output }) {
    const writable = new Writable(input)
    const written = writable.write(FLOOD)
    t.ok(await isPending(written))
    const received = output().then(readAll)
    t.same([await written, await writable.end()], [true, true])
    t.equal((await received).length, FLOOD.length)
  },

  async 'a reader that never reads is a stall'(t, { input }) {
    const writable = new Writable(input, { stallTimeout: 20 })
    t.equal(await writable.write(FLOOD), false)
    t.match(writable.error, { code: 'WRITABLE_STALLED', stallTimeout: 20 })
  },

  async 'the stream is ended directly, and then the reader leaves'(t, { input, loseReader }) {
    const writable = new Writable(input)
    input.end(FLOOD)
    const waiting = [writable.flush(), writable.end()]
    loseReader()
    t.same(await Promise.all(waiting), [false, false])
  },
}

for (const { name, live, open } of channelKinds) {
  t.test(name, async (t) => {
    for (const [title, run] of Object.entries({ ...cases, ...(live && liveCases) })) {
      await t.test(title, { timeout: 10_000 }, async (t) => run(t, await open(t)))
    }
  })
}
