// Runs every example of every README and doc in an empty folder, and follows their links.
import { existsSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { runNode, tempFolder } from '@millrace/test-harness'
import t from 'tap'
import {
  anchorsIn,
  examplesIn,
  linksIn,
  pages,
  root,
  unlinkedMentionsIn,
} from './fixtures/pages.js'

function leadsSomewhere(page, { file, anchor }) {
  const target = file === '' ? page : join(page, '..', file)
  return existsSync(join(root, target)) && (!anchor || anchorsIn(target).includes(anchor))
}

for (const page of [...pages, 'CHANGELOG.md']) {
  t.test(`${page}: links`, async (t) => {
    t.same(
      linksIn(page).filter((link) => !leadsSomewhere(page, link)),
      [],
    )
  })

  t.test(`${page}: each mention of a page under docs/ is a link`, async (t) => {
    t.same(unlinkedMentionsIn(page), [])
  })

  for (const { place, file, code, printed } of examplesIn(page)) {
    t.test(place, async (t) => {
      const cwd = tempFolder(t)
      symlinkSync(join(root, 'packages/examples/node_modules'), join(cwd, 'node_modules'))
      writeFileSync(join(cwd, file), code)
      const { stdout, stderr, code: status } = await runNode(t, [file], { cwd, env: { PORT: '0' } })
      t.same({ stdout, stderr, status }, { stdout: printed, stderr: '', status: 0 })
    })
  }
}
