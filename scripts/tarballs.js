// Packs every public package into `tarballs/`, or into the folder given.
import { writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { buildCommonJs, pnpm, publicPackages, root, tarballName } from './workspace.js'

const destination = resolve(process.argv[2] ?? join(root, 'tarballs'))
const pathOf = (entry) => join(destination, tarballName(entry))

buildCommonJs()
const filters = publicPackages.flatMap(({ manifest }) => ['--filter', manifest.name])
pnpm([...filters, 'pack', '--pack-destination', destination], {
  stdio: ['ignore', 'ignore', 'inherit'],
})
for (const entry of publicPackages) console.log(pathOf(entry))

// pnpm, yarn and bun look for a tarball's sibling packages on the registry, unless told otherwise.
const overrides = publicPackages.map((entry) => [entry.manifest.name, `file:${pathOf(entry)}`])
const json = JSON.stringify(Object.fromEntries(overrides), null, 2)
const yaml = overrides.map((pair) => `  ${pair.map((text) => JSON.stringify(text)).join(': ')}\n`)
writeFileSync(join(destination, 'resolutions.json'), `${json}\n`)
writeFileSync(join(destination, 'pnpm-overrides.yaml'), `overrides:\n${yaml.join('')}`)
