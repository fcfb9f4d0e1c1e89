// The manifests repeat some facts, which must stay in step.
import t from 'tap'
import { packageFiles } from '../../../scripts/packaging/contents.js'
import { packageFields, rootFields } from '../../../scripts/packaging/manifest-fields.js'
import { publicPackages, readManifest, root } from '../../../scripts/workspace.js'

const rootManifest = readManifest(root)

t.test('the entry points are those that `npm run exports` writes', async (t) => {
  const expected = publicPackages.map((entry) => [entry.manifest, packageFields(entry)])
  for (const [manifest, fields] of [...expected, [rootManifest, rootFields(publicPackages)]]) {
    // As text, because the order of the conditions matters.
    t.equal(JSON.stringify(manifest), JSON.stringify({ ...manifest, ...fields }), manifest.name)
  }
})

t.test('the root lists the external dependencies, for an install from a git URL', async (t) => {
  const external = publicPackages
    .flatMap(({ manifest }) => Object.entries(manifest.dependencies ?? {}))
    .filter(([name]) => !name.startsWith('@millrace/'))
  t.strictSame(rootManifest.dependencies, Object.fromEntries(external))
})

t.test('writable and readable each ship at most 60 files', async (t) => {
  for (const name of ['writable', 'readable']) {
    const { length } = packageFiles(publicPackages.find(({ folder }) => folder === name))
    t.ok(length <= 60, `${name} ships ${length} files`)
  }
})
