// Installs the packages outside the checkout, as users do, and loads them in every supported way.
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { USES } from './install-uses.js'
import { node, publicPackages, readManifest, root, run, toolPath } from './workspace.js'

const scratch = mkdtempSync(join(tmpdir(), 'millrace-install-'))
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))
// What `npm run` sets would point a nested npm back at the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|config_local_prefix)/i.test(name)),
)
const quiet = { env, stdio: ['ignore', 'ignore', 'inherit'] }
const nodeTypes = `@types/node@${readManifest(root).devDependencies['@types/node']}`

const tarballOf = ({ folder, manifest }) =>
  join(scratch, `millrace-${folder}-${manifest.version}.tgz`)

function withDependencies(entry) {
  const needed = publicPackages.filter(
    ({ manifest }) => entry.manifest.dependencies?.[manifest.name],
  )
  return [...new Set([entry, ...needed.flatMap(withDependencies)])]
}

/** Runs each package's use as an ES module and as CommonJS, and type-checks it as both. */
function tryOut(name, specs, folders, prefix) {
  const cwd = join(scratch, name)
  mkdirSync(cwd)
  writeFileSync(join(cwd, 'package.json'), '{ "private": true }')
  run('npm', ['install', '--no-audit', '--no-fund', nodeTypes, ...specs], { ...quiet, cwd })

  const typed = []
  for (const folder of folders) {
    const { imports, body } = USES[folder]
    const all = Object.entries(imports).map(([path, names]) => [names, `'${prefix}${path}'`])
    const main = `async function main() {${body}}\nmain().then(() => console.log('works'))\n`
    const esm = all.map(([names, from]) => `import ${names} from ${from}\n`).join('') + main
    const cjs = all.map(([names, from]) => `const ${names} = require(${from})\n`).join('') + main
    for (const [extension, code] of Object.entries({ mjs: esm, cjs, mts: esm, cts: esm })) {
      const file = `${folder}.${extension}`
      writeFileSync(join(cwd, file), code)
      if (extension.endsWith('ts')) typed.push(file)
      else if (
        `${node([file], { cwd, stdio: ['ignore', 'pipe', 'inherit'] }).stdout}` !== 'works\n'
      ) {
        throw new Error(`${name}: ${file} did not run to its end`)
      }
    }
  }
  const strict = ['--noEmit', '--strict', '--module', 'nodenext', '--types', 'node']
  node([toolPath('typescript', 'tsc'), ...strict, ...typed], { cwd })
  console.log(`ok: ${name} from ESM, CommonJS and TypeScript`)
}

node([join(root, 'scripts', 'tarballs.js'), scratch], quiet)
for (const entry of publicPackages) {
  node([toolPath('publint'), 'run', '--strict', tarballOf(entry)])
  const attw = toolPath('@arethetypeswrong/cli', 'attw')
  node([attw, '--profile', 'esm-only', '--quiet', tarballOf(entry)])
  tryOut(entry.folder, withDependencies(entry).map(tarballOf), [entry.folder], '@millrace/')
}

// A repository of the files as they are now, so that what is not yet committed is checked too.
const repository = join(scratch, 'repository')
const listed = run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
  stdio: 'pipe',
})
for (const file of `${listed.stdout}`.split('\0').filter(Boolean)) {
  cpSync(join(root, file), join(repository, file))
}
const identity = ['-c', 'user.name=check', '-c', 'user.email=check@example.invalid']
for (const args of [
  ['init', '-q'],
  ['add', '.'],
  [...identity, 'commit', '-qm', 'check'],
]) {
  run('git', args, { ...quiet, cwd: repository })
}
const folders = publicPackages.map(({ folder }) => folder)
tryOut('toolkit', [`git+${pathToFileURL(repository)}`], folders, 'millrace/')
