// Runs every example of every README and doc in an empty folder, and follows their links.
import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { runNode, tempFolder } from '@millrace/test-harness'
import t from 'tap'
import { publicPackages } from '../../../scripts/workspace.js'
import { anchorsIn, examplesIn, linksIn, pages, root } from './fixtures/pages.js'

function leadsSomewhere(page, { file, anchor }) {
  const target = file === '' ? page : join(page, '..', file)
  return existsSync(join(root, target)) && (!anchor || anchorsIn(target).includes(anchor))
}

for (const page of pages) {
  t.test(`${page}: links`, async (t) => {
    t.same(
      linksIn(page).filter((link) => !leadsSomewhere(page, link)),
      [],
    )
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

for (const { folder, directory } of publicPackages) {
  t.test(`${folder}'s README stands alone on npm, and the pages that it names exist`, async (t) => {
    const named =
      readFileSync(join(directory, 'README.md'), 'utf8').match(/docs\/[\w-]+\.md/g) ?? []
    t.same(
      linksIn(`packages/${folder}/README.md`).filter(({ file }) => file !== ''),
      [],
    )
    t.same(
      named.filter((page) => !existsSync(join(root, page))),
      [],
    )
  })
}
