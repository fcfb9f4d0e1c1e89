import { existsSync, linkSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import fs from 'node:fs/promises'
import { join, relative } from 'node:path'
import { PassThrough } from 'node:stream'
import { appendBlob } from '@millrace/blob-log/append-blob'
import { tempFolder, until } from '@millrace/test-harness'
import t from 'tap'
import { appendBlobWith } from '../dist/disk/append-blob.js'
import { logOf } from './reference.js'

const sourceOf = (text) => new PassThrough().end(text)

for (const exists of [true, false]) {
  t.test(`all names of a file that ${exists ? 'exists' : 'is new'} share one queue`, async (t) => {
    const at = join.bind(null, tempFolder(t))
    symlinkSync('log', at('link'))
    symlinkSync(at('link'), at('link to link'))
    symlinkSync('.', at('folder'))
    const names = [at('link to link'), at('log'), at('folder/link'), relative('.', at('log'))]
    if (exists) {
      writeFileSync(at('log'), '')
      linkSync(at('log'), at('hard'))
      names.splice(1, 0, at('hard'))
    }
    const blobs = [...names, ...names]
    await Promise.all(blobs.map((name) => appendBlob(name, sourceOf(name))))
    t.same(readFileSync(at('log')), logOf(blobs))
  })
}

t.test('a hard link to a file that a call is creating joins its queue', async (t) => {
  const [at, first] = [join.bind(null, tempFolder(t)), new PassThrough()]
  const calls = [appendBlob(at('log'), first), appendBlob(at('log'), sourceOf('b'))]
  await until(() => existsSync(at('log')))
  linkSync(at('log'), at('hard'))
  calls.push(appendBlob(at('hard'), sourceOf('c')))
  first.end('a')
  await Promise.all(calls)
  t.same(readFileSync(at('log')), logOf(['a', 'b', 'c']))
})

for (const fails of [false, true]) {
  t.test(
    `a name linked after its call waits for a writer that ${fails ? 'fails' : 'succeeds'}`,
    async (t) => {
      const [at, first] = [join.bind(null, tempFolder(t)), new PassThrough()]
      const calls = [appendBlob(at('log'), first)]
      first.write('a')
      await until(() => existsSync(at('log')) && readFileSync(at('log')).length >= 13)
      async function open(...args) {
        symlinkSync('log', at('late'))
        const file = await fs.open(...args)
        if (fails) first.destroy()
        else first.end()
        return file
      }
      calls.push(appendBlobWith({ ...fs, open }, at('late'), sourceOf('b')))
      const outcomes = await Promise.allSettled(calls)
      if (fails) t.match(outcomes[1], { reason: { code: 'ENOENT' } })
      else t.same(readFileSync(at('log')), logOf(['a', 'b']))
    },
  )
}

t.test('an aborted call leaves the queue, and those behind it still wait', async (t) => {
  const [path, first] = [join(tempFolder(t), 'log'), new PassThrough()]
  const controller = new AbortController()
  const calls = [appendBlob(path, first)]
  const aborted = appendBlob(path, sourceOf('x'), { signal: controller.signal })
  calls.push(appendBlob(path, sourceOf('b')))
  controller.abort()
  await t.rejects(aborted, { name: 'AbortError' })
  first.end('a')
  await Promise.all(calls)
  t.same(readFileSync(path), logOf(['a', 'b']))
})

t.test('a loop of links is an error', async (t) => {
  const path = join(tempFolder(t), 'loop')
  symlinkSync('loop', path)
  await t.rejects(appendBlob(path, sourceOf('a')), { code: 'ELOOP' })
})
