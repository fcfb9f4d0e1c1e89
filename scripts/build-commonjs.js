// Adds CommonJS to the build of each public package, unless it is newer than the ES modules.
import { readdirSync, statSync, writeFileSync } from 'node:fs'
import { join, sep } from 'node:path'
import { publicPackages } from './workspace.js'

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0

for (const entry of publicPackages) {
  const dist = join(entry.directory, 'dist')
  // The commands are only ever run as ES modules.
  const stems = readdirSync(join(entry.directory, 'src'), { recursive: true })
    .map((path) => path.replaceAll(sep, '/'))
    .filter((path) => /(?<!\.d)\.ts$/.test(path) && !path.startsWith('cli/'))
    .map((path) => path.slice(0, -'.ts'.length))
  const built = modified(join(dist, 'cjs', '.built'))
  const inputs = stems.flatMap((stem) => [`${stem}.js`, `${stem}.d.ts`])
  if (inputs.some((file) => modified(join(dist, file)) > built) || built === 0) {
    // Loading the compiler takes longer than all of the checks above.
    const { writeCommonJs } = await import('./packaging/commonjs.js')
    writeCommonJs(entry, stems)
    writeFileSync(join(dist, 'cjs', '.built'), '')
  }
}
