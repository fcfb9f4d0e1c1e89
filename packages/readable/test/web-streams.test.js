import { fileURLToPath } from 'node:url'
import { runInNewContext } from 'node:vm'
import { Readable } from '@millrace/readable'
import { collect, nextTurn, runNode, script } from '@millrace/test-harness'
import { build } from 'esbuild'
import t from 'tap'

const bytes = (text) => new TextEncoder().encode(text)

function webStream(type) {
  let controller
  const stream = new ReadableStream({ type, start: (given) => (controller = given) })
  return { stream, controller }
}

for (const type of [undefined, 'bytes']) {
  t.test(`release() withdraws a read in flight from a ${type ?? 'default'} stream`, async (t) => {
    const { stream, controller } = webStream(type)
    const readable = new Readable(stream)
    t.throws(() => new Readable(stream), TypeError)
    const read = readable.read()
    readable.release()
    t.same([await read, stream.locked], [null, false])
    const next = new Readable(stream).read()
    controller.enqueue(bytes('later'))
    t.strictSame([await next, readable.error], [Buffer.from('later'), null])
  })
}

t.test('bytes already taken go to the next wrapper', async (t) => {
  const { stream, controller } = webStream()
  const first = new Readable(stream)
  controller.enqueue(bytes('ab'))
  await first.read(1)
  first.release()
  t.equal(first.error.code, 'READABLE_NOT_RETURNED')
  controller.enqueue(bytes('c'))
  controller.close()
  t.same([`${await new Readable(stream).readAll()}`, stream.locked], ['bc', false])
})

t.test('a chunk that was on its way at release() is kept and reported', async (t) => {
  const { stream, controller } = webStream()
  const first = new Readable(stream)
  first.read()
  controller.enqueue(bytes('a'))
  first.release()
  await nextTurn()
  t.same([first.error.code, `${await new Readable(stream).read()}`], ['READABLE_NOT_RETURNED', 'a'])
})

t.test('a failure shows without a read, even one with no reason', async (t) => {
  const { stream, controller } = webStream()
  const readable = new Readable(stream)
  controller.error()
  await nextTurn()
  t.same([readable.destroyed, readable.error.code, stream.locked], [true, 'READABLE_CLOSED', false])
})

t.test('the next wrapper gets what a pending next() brings', async (t) => {
  const iterable = (async function* () {
    await nextTurn()
    yield* ['a', 'b']
  })()
  const first = new Readable(iterable)
  const read = first.read()
  first.release()
  t.same([await read, first.error.code], [null, 'READABLE_NOT_RETURNED'])
  t.equal(await new Readable(iterable).readAll(), 'ab')
})

t.test('an iterable may reuse its memory, give objects, or throw at once', async (t) => {
  async function* reusing() {
    const memory = new Uint8Array(1)
    for (const byte of bytes('ab')) yield memory.fill(byte)
    yield* [new Uint8Array(0), 'é']
  }
  t.equal(`${await new Readable(reusing()).readAll()}`, 'abé')
  const objects = new Readable(ReadableStream.from([{ a: 1 }, null, 0]))
  await t.rejects(objects.read(1), TypeError)
  t.same(await collect(objects), [{ a: 1 }, 0])
  const broken = new Readable({ [Symbol.asyncIterator]: () => ({ next: () => JSON.parse('') }) })
  t.same([await broken.read(), broken.error.name], [null, 'SyntaxError'])
})

t.test('the bundle runs with no Buffer and no process', async (t) => {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(import.meta.resolve('@millrace/readable'))],
    bundle: true,
    write: false,
    globalName: 'bundle',
  })
  const warnings = []
  const console = { warn: (message) => warnings.push(message) }
  const globals = { TextEncoder, TextDecoder, Uint8Array, setTimeout, clearTimeout, console }
  const bundle = runInNewContext(`${outputFiles[0].text}; bundle`, globals)
  const wrap = (...chunks) => new bundle.Readable(ReadableStream.from(chunks))
  const binary = wrap(bytes('a-b-'), bytes('-\0\0\0\x01cé\r\nd'))
  t.strictSame(
    [await binary.readUntil('--'), await binary.readFrame()],
    [bytes('a-b--'), bytes('c')],
  )
  t.same(await collect(binary.lines()), ['é', 'd'])
  await binary.read({ timeOut: 1 })
  t.match(warnings, [/^READABLE_UNKNOWN_OPTION: .*"timeOut"/])
})

t.test('without Buffer, text keeps a character that is split across chunks', async (t) => {
  const code = `
    delete globalThis.Buffer
    const { Readable } = await import('${import.meta.resolve('@millrace/readable')}')
    const wrap = (...chunks) => new Readable((async function* () { yield* chunks })())
    for await (const line of wrap('日\\ud83d', '\\ude42\\nb').lines()) console.log(line)
    for await (const line of wrap(Uint8Array.of(0xe9)).lines({ encoding: 'latin1' })) console.log(line)
    for await (const line of wrap(Uint8Array.of(0xc3, 0xa9, 10)).lines()) console.log(line)`
  t.equal((await runNode(t, script(code))).stdout, '日🙂\nb\né\né\n')
})

t.test('an empty string does not make an iterable of bytes into one of text', async (t) => {
  async function* chunks() {
    yield ''
    yield Buffer.from('ab')
  }
  t.strictSame(await new Readable(chunks()).readAll(), Buffer.from('ab'))
})
