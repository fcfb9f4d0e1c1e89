// `keep` deletes by a file's true age, and waits for nothing slow.
import { once } from 'node:events'
import fs from 'node:fs'
import { RotatingStream } from '@millrace/append-stream/rotating'
import { FaultyDisk, tempPath } from '@millrace/test-harness'
import t from 'tap'
import { skipCompression } from '../dist/rotating/rotating-stream.js'
import { beside, textOf, texts } from './rotated-files.js'

for (const dateFormat of [undefined, 'yyyy']) {
  t.test(`a rename that is held up takes the newest name; dateFormat: ${dateFormat}`, async (t) => {
    const [path, disk] = [tempPath(t), new FaultyDisk()]
    const options = { dateFormat, maxBytes: 1, keep: { files: 2 } }
    const first = new RotatingStream(path, options)
    await first.append('a')
    const second = new RotatingStream(path, { ...options, fs: disk.fs })
    const [held, rotated] = [disk.hold('rename'), second.rotate()]
    const resume = await held
    for (const data of 'bcde') await first.append(data)
    await first.close()
    resume()
    const [[finished]] = await Promise.all([once(second, 'rotate'), rotated])
    await second.close()
    t.same([texts(path), textOf(finished)], [['d', 'e', ''], 'e'])
  })

  t.test(`the next start corrects a name after a kill; dateFormat: ${dateFormat}`, async (t) => {
    const path = tempPath(t)
    const name = (n) => (dateFormat ? `${path}.2020.${n}` : `${path}.2020010${n}T000000.000Z`)
    for (const [n, text, day] of [
      [1, 'c', 5],
      [2, 'a', 2],
      [3, 'b', 3],
    ]) {
      fs.writeFileSync(name(n), text)
      fs.utimesSync(name(n), new Date(0), new Date(Date.UTC(2020, 0, day)))
    }
    fs.writeFileSync(`${name(1)}.00000000.tmp`, '')
    await new RotatingStream(path, { dateFormat, gzip: true, keep: { files: 2 } }).close()
    t.same(texts(path), ['b', 'c', ''])
    t.ok(beside(path).every((file) => file.endsWith('.gz')))
  })
}

/** Gives an `fs` on which no compression gets past its first call until `resume()`. */
function withStuckCompression() {
  const [stuck, resumed] = [new EventTarget(), new EventTarget()]
  const [started, goOn] = [once(stuck, 'now'), once(resumed, 'now')]
  const stat = (file, ...args) => {
    if (!file.endsWith('Z')) return fs.stat(file, ...args)
    stuck.dispatchEvent(new Event('now'))
    goOn.then(() => fs.stat(file, ...args))
  }
  return { files: { ...fs, stat }, started, resume: () => resumed.dispatchEvent(new Event('now')) }
}

for (const listens of [false, true]) {
  t.test(`keep goes on while a compression is stuck; listener: ${listens}`, async (t) => {
    const [path, { files, started, resume }] = [tempPath(t), withStuckCompression()]
    const options = { maxBytes: 1, gzip: true, keep: { files: 3 }, syncOnClose: false }
    const [stream, seen] = [new RotatingStream(path, { ...options, fs: files }), []]
    if (listens) stream.on('rotate', (file) => seen.push(textOf(file)))
    for (const data of 'ab') stream.write(data)
    await started
    for (const data of 'cdefghijklmnopqrstuvwxyz') await stream.append(data)
    t.ok(beside(path).length < 12)
    resume()
    await stream.close()
    t.same(texts(path), [...'wxyz'])
    t.ok(beside(path).every((file) => file.endsWith('.gz')))
    t.equal(seen.join(''), listens ? 'abcdefghijklmnopqrstuvwxy' : '')
  })
}

t.test('keep holds in a loop that never yields, and only what stays is compressed', async (t) => {
  const [path, disk] = [tempPath(t), new FaultyDisk()]
  const options = { maxBytes: 1, gzip: true, keep: { files: 3 }, sync: true, syncOnClose: false }
  const stream = new RotatingStream(path, { ...options, fs: disk.fs })
  let most = 0
  for (let n = 0; n <= 50; n++) {
    stream.write('x')
    most = Math.max(most, beside(path).length)
  }
  await stream.close()
  t.same([most, disk.count('rename')], [5, 50 + 3])
})

for (const when of ['before', 'during']) {
  t.test(
    `skipCompression ${when} a close leaves whole plain files for the next start`,
    async (t) => {
      const [path, disk] = [tempPath(t), new FaultyDisk()]
      for (const day of '123') fs.writeFileSync(`${path}.2020010${day}T000000.000Z`, day)
      const held = disk.hold('write')
      const stream = new RotatingStream(path, { gzip: true, keep: { files: 2 }, fs: disk.fs })
      if (when === 'before') skipCompression(stream)
      const resume = await held
      const closed = stream.close()
      if (when === 'during') skipCompression(stream)
      resume()
      await closed
      t.same(
        beside(path).map((file) => file.at(-1)),
        ['Z', 'Z'],
      )
      await new RotatingStream(path, { gzip: true }).close()
      t.same(
        [texts(path), beside(path).map((file) => file.at(-1))],
        [
          ['2', '3', ''],
          ['z', 'z'],
        ],
      )
    },
  )
}

t.test("a file that someone else deletes at once gets no 'rotate' event", async (t) => {
  const [path, seen] = [tempPath(t), []]
  const rename = (from, _to, done) => fs.unlink(from, done)
  const stream = new RotatingStream(path, { maxBytes: 1, fs: { ...fs, rename } })
  stream.on('rotate', (file) => seen.push(file)).write('a')
  await stream.end('b').close()
  t.same([seen, texts(path)], [[], ['b']])
})
