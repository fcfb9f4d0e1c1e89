// Packs every public package into `tarballs/`, or into the folder given.
import { join, resolve } from 'node:path'
import { buildCommonJs, pnpm, publicPackages, root } from './workspace.js'

buildCommonJs()

const destination = resolve(process.argv[2] ?? join(root, 'tarballs'))
const filters = publicPackages.flatMap(({ manifest }) => ['--filter', manifest.name])
pnpm([...filters, 'pack', '--pack-destination', destination], {
  stdio: ['ignore', 'ignore', 'inherit'],
})
for (const { folder, manifest } of publicPackages) {
  console.log(join(destination, `millrace-${folder}-${manifest.version}.tgz`))
}
