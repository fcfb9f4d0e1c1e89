// What a public package ships. Each file is a pair of a path and a text; the checkout is only read.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { publicPackages, root } from '../workspace.js'
import { commonJsFiles } from './commonjs.js'
import { declarationFiles } from './declarations.js'

const read = (...path) => readFileSync(join(...path), 'utf8')

/** The compiler's output for each source. No maps ship, so the comments that name them go. */
function moduleFiles({ directory }) {
  return readdirSync(join(directory, 'src'), { recursive: true })
    .filter((path) => /(?<!\.d)\.ts$/.test(path))
    .map((path) => path.replace(/\.ts$/, '.js'))
    .map((path) => [path, read(directory, 'dist', path).replace(/^\/\/# sourceMappingURL=.*/m, '')])
}

/** The manifest without what only the checkout needs, and with versions for `workspace:^`. */
function publishedManifest({ manifest: { scripts, devDependencies, ...manifest } }) {
  const versionOf = (name) =>
    publicPackages.find((one) => one.manifest.name === name).manifest.version
  const withVersions = (key, value) => (value === 'workspace:^' ? `^${versionOf(key)}` : value)
  return `${JSON.stringify(manifest, withVersions, 2)}\n`
}

/** The code and the types, with paths under `dist`. */
export const distFiles = (entry) => [
  ...moduleFiles(entry),
  ...commonJsFiles(entry),
  ...declarationFiles(entry),
]

/** Everything in the tarball. */
export const packageFiles = (entry) => [
  ['package.json', publishedManifest(entry)],
  ['LICENSE', read(root, 'LICENSE')],
  ['CHANGELOG.md', read(root, 'CHANGELOG.md')],
  ['README.md', read(entry.directory, 'README.md')],
  ...distFiles(entry).map(([path, text]) => [join('dist', path), text]),
]

export function writeFiles(folder, files) {
  for (const [path, text] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), text)
  }
}
