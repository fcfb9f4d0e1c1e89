// Turns the uses of the packages into programs, in either module format.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { entriesOf } from '../packaging/entries.js'
import { publicPackages } from '../workspace.js'
import { output } from './shell.js'
import { USES } from './uses.js'

/** Every entry point, with its `path` after the prefix, such as `blob-log/web`. */
export const ENTRIES = publicPackages.flatMap((entry) =>
  entriesOf(entry).map((point) => ({ ...point, path: entry.folder + point.subpath.slice(1) })),
)

/** The imports of these packages' uses, and a function `main` that runs the uses. */
export function useSource(format, prefix, folders = Object.keys(USES)) {
  const uses = folders.map((folder) => USES[folder])
  const imports = uses
    .flatMap((use) => Object.entries(use.imports))
    .map(([path, names]) =>
      format === 'esm'
        ? `import ${names} from '${prefix}${path}'\n`
        : `const ${names} = require('${prefix}${path}')\n`,
    )
  const body = uses.map((use) => `  {${use.body}\n  }\n`).join('')
  const main = format === 'esm' ? body : body.replaceAll('await import(', 'require(')
  return `${imports.join('')}async function main() {\n${main}}\n`
}

export const useProgram = (...args) =>
  `${useSource(...args)}main().then(() => console.log('works'))\n`

/** A program that ends early, with a promise unsettled, exits with 0 but does not print this. */
export async function expectWorks(cwd, command, options) {
  assert.equal(await output(cwd, command, { timeout: 60_000, ...options }), 'works\n')
}

/** The files of these names in `programs`, with the packages imported by `prefix`. */
export const programs = (names, prefix = '@millrace/') =>
  Object.fromEntries(
    names.map((name) => [
      name,
      readFileSync(new URL(`programs/${name}`, import.meta.url), 'utf8').replaceAll(
        '@millrace/',
        prefix,
      ),
    ]),
  )

/** A CommonJS program that fails unless `require` gives the very values that `import` does. */
export function oneCopyProgram(prefix) {
  const checks = ENTRIES.map(({ path, mainExport }) => {
    const loaded = `require('${prefix}${path}'), await import('${prefix}${path}')`
    return `  compare('${path}', ${loaded}, ${JSON.stringify(mainExport)})\n`
  })
  return `function compare(path, required, imported, mainExport) {
  const differs = (name) => name !== 'module.exports' && required[name] !== imported[name]
  if (Object.keys(imported).some(differs)) throw new Error(path + ' was loaded twice')
  if (mainExport && required !== imported[mainExport]) throw new Error(path + ' is not ' + mainExport)
}
async function main() {\n${checks.join('')}}
main().then(() => console.log('works'))\n`
}
