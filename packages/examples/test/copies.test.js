// Packages that install alone share a few small files by copying them.
import { readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { contentsOf } from '@millrace/test-harness'
import t from 'tap'
import { publicPackages, root } from '../../../scripts/workspace.js'

const sources = publicPackages.flatMap(({ directory }) =>
  readdirSync(join(directory, 'src'), { recursive: true })
    .filter((path) => path.endsWith('.ts'))
    .map((path) => join(directory, 'src', path)),
)

/** Each copied file, and a piece of its code that no other file may have. */
const COPIED = {
  'on-abort.ts': /function onAbort\(signal|WeakMap<AbortSignal/,
  'abstract-socket.ts': /function abstractAddress/,
  'amounts.ts': /const MILLISECONDS: Units/,
  'fake-timers.ts': /'clock' in /,
}

t.test("readable and blob-log have the same judge of a stream's end", async (t) => {
  const [original, copy] = ['readable', 'blob-log'].map((name) =>
    contentsOf(join(root, 'packages', name, 'src/compat/ending')),
  )
  t.ok(original['judge.ts'])
  t.same(copy, original)
})

for (const [name, mark] of Object.entries(COPIED)) {
  t.test(`every copy of ${name} is the same, and there is no other version`, async (t) => {
    const copies = sources.filter((path) => basename(path) === name)
    t.ok(copies.length > 1)
    for (const path of copies)
      t.equal(readFileSync(path, 'utf8'), readFileSync(copies[0], 'utf8'), path)
    t.same(
      sources.filter((path) => mark.test(readFileSync(path, 'utf8'))),
      copies,
    )
  })
}
