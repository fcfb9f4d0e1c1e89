// Builds what an install from a git URL gets: every public package, as `millrace/<package>`.
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { distFiles, writeFiles } from './packaging/contents.js'
import { build, publicPackages, readManifest, root } from './workspace.js'

const { name } = readManifest(root)

/** Here siblings go by the root's name, and the commands' manifest is one folder further up. */
const relocated = (code) =>
  code
    .replace(/(from |import\(|require\()(['"])@millrace\//g, `$1$2${name}/`)
    .replaceAll("'../../package.json'", "'../../../package.json'")

build(publicPackages)
rmSync(join(root, 'dist'), { recursive: true, force: true })

for (const entry of publicPackages) {
  const files = distFiles(entry).map(([path, text]) => [path, relocated(text)])
  writeFiles(join(root, 'dist', entry.folder), files)
}
