// Every `js` block of every README and doc is a whole program, and is run here in an empty folder.
// A `text` block straight after it is what it must print.
import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { runNode, tempFolder } from '@millrace/test-harness'
import t from 'tap'

const root = fileURLToPath(new URL('../../..', import.meta.url))
const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`),
  ...readdirSync(join(root, 'packages')).map((folder) => `packages/${folder}/README.md`),
].filter((page) => page.endsWith('.md'))

const EXAMPLE = /^```js\n(.*?)^```\n(?:\n```text\n(.*?)^```)?/gms

for (const page of pages) {
  const text = readFileSync(join(root, page), 'utf8')

  t.test(`${page}: links`, async (t) => {
    const targets = [...text.replace(EXAMPLE, '').matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(
      ([, target]) => target,
    )
    t.same(
      targets.filter((target) => !existsSync(join(root, page, '..', target))),
      [],
    )
  })

  for (const { 1: code, 2: output = '', index } of text.matchAll(EXAMPLE)) {
    t.test(`${page}:${text.slice(0, index).split('\n').length}`, async (t) => {
      const cwd = tempFolder(t)
      const file = code.includes('require(') ? 'example.cjs' : 'example.mjs'
      symlinkSync(join(root, 'packages/examples/node_modules'), join(cwd, 'node_modules'))
      writeFileSync(join(cwd, file), code)
      const { stdout, stderr, code: status } = await runNode(t, [file], { cwd })
      t.same({ stdout, stderr, status }, { stdout: output, stderr: '', status: 0 })
    })
  }
}
