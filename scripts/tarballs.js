// Packs every public package into `tarballs/`, or into the folder given.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { packageFiles, writeFiles } from './packaging/contents.js'
import { publicPackages, root, run, tarballName } from './workspace.js'

const destination = resolve(process.argv[2] ?? join(root, 'tarballs'))
const pathOf = (entry) => join(destination, tarballName(entry))

const staging = mkdtempSync(join(tmpdir(), 'millrace-pack-'))
process.on('exit', () => rmSync(staging, { recursive: true, force: true }))
for (const entry of publicPackages) writeFiles(join(staging, entry.folder), packageFiles(entry))

// The README's commands match any version, so an earlier version's tarballs must go.
if (!process.argv[2]) rmSync(destination, { recursive: true, force: true })
mkdirSync(destination, { recursive: true })
const folders = publicPackages.map(({ folder }) => `./${folder}`)
run('npm', ['pack', '--loglevel=warn', '--pack-destination', destination, ...folders], {
  cwd: staging,
  stdio: ['ignore', 'ignore', 'inherit'],
})
for (const entry of publicPackages) console.log(pathOf(entry))

// pnpm, yarn and bun look for a tarball's sibling packages on the registry, unless told otherwise.
const overrides = publicPackages.map((entry) => [entry.manifest.name, `file:${pathOf(entry)}`])
const json = JSON.stringify(Object.fromEntries(overrides), null, 2)
const yaml = overrides.map((pair) => `  ${pair.map((text) => JSON.stringify(text)).join(': ')}\n`)
writeFileSync(join(destination, 'resolutions.json'), `${json}\n`)
writeFileSync(join(destination, 'pnpm-overrides.yaml'), `overrides:\n${yaml.join('')}`)
