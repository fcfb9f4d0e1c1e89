// Rewrites the manifests' entry points. Run it after adding `"./name": "./dist/name.js"` to one.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { packageFields, rootFields } from './packaging/manifest-fields.js'
import { node, publicPackages, readManifest, root, toolPath } from './workspace.js'

function update(directory, fields) {
  const path = join(directory, 'package.json')
  writeFileSync(path, `${JSON.stringify({ ...readManifest(directory), ...fields }, null, 2)}\n`)
  return path
}

const paths = publicPackages.map((entry) => update(entry.directory, packageFields(entry)))
node([
  toolPath('@biomejs/biome', 'biome'),
  'format',
  '--write',
  ...paths,
  update(root, rootFields(publicPackages)),
])
