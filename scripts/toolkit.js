// Builds what an install from a git URL gets: every public package, as `millrace/<package>`.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { build, buildCommonJs, publicPackages, readManifest, root } from './workspace.js'

const { name } = readManifest(root)

build(publicPackages)
buildCommonJs()
rmSync(join(root, 'dist'), { recursive: true, force: true })

for (const { folder, directory } of publicPackages) {
  const files = readdirSync(join(directory, 'dist'), { recursive: true })
  for (const file of files.filter((path) => /\.(c?js|d\.c?ts)$/.test(path))) {
    const code = readFileSync(join(directory, 'dist', file), 'utf8')
      .replace(/(from |import\(|require\()(['"])@millrace\//g, `$1$2${name}/`)
      .replace(/^\/\/# sourceMappingURL=.*$/m, '')
    const target = join(root, 'dist', folder, file)
    mkdirSync(dirname(target), { recursive: true })
    writeFileSync(target, code)
  }
}
