// A package's types. They ship once, as CommonJS, since both module formats can import that.
import { readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import ts from 'typescript'
import { entriesOf } from './entries.js'
import { exportAssignment, exportsOf } from './export-assignment.js'

/** TypeScript before 5.6 cannot parse an export whose name is a string. */
const withoutMainExport = (types) => types.replace(/, \w+ as 'module\.exports'/, '')

/** The declarations of these modules and of all that they import, as pairs of a path and a text. */
function reachableFrom(dist, entryStems) {
  const stems = new Set(entryStems)
  const files = []
  for (const stem of stems) {
    const types = withoutMainExport(readFileSync(join(dist, `${stem}.d.ts`), 'utf8'))
    files.push([`types/${stem}.d.ts`, types])
    for (const { fileName } of ts.preProcessFile(types).importedFiles) {
      if (fileName.startsWith('.')) stems.add(posix.join(stem, '..', fileName).replace(/\.js$/, ''))
    }
  }
  return files
}

function specifier(from, to) {
  const path = posix.relative(posix.dirname(from), `${to}.js`)
  return path.startsWith('.') ? path : `./${path}`
}

/** The small files that lead `import` and `require()` of an entry point to its declarations. */
function entryFiles(dist, { stem, mainExport }) {
  const [esm, cjs, types] = [`${stem}.d.ts`, `cjs/${stem}.d.cts`, `types/${stem}`]
  const reexport = (file, what, to) => `export ${what} from '${specifier(file, to)}';\n`
  const exported = exportsOf(join(dist, esm))
  const names = exported.map(({ name }) => name)
  const files = {
    [esm]: reexport(esm, '*', types),
    [cjs]: mainExport
      ? exportAssignment(exported, specifier(cjs, types), mainExport)
      : reexport(cjs, `{ ${names.join(', ')} }`, types),
  }
  if (names.includes('default')) {
    // To an ES module the default of CommonJS is the whole module, so the real one goes by a name.
    const relay = `${types}.default`
    files[`${relay}.d.ts`] = reexport(relay, '{ default as value }', types)
    files[esm] += reexport(esm, '{ value as default }', relay)
  }
  return Object.entries(files)
}

/** Every file of types, as pairs of a path under `dist` and a text. */
export function declarationFiles(entry) {
  const dist = join(entry.directory, 'dist')
  const entries = entriesOf(entry)
  const stems = entries.map(({ stem }) => stem)
  return [
    ['types/package.json', '{ "type": "commonjs" }\n'],
    ...reachableFrom(dist, stems),
    ...entries.flatMap((point) => entryFiles(dist, point)),
  ]
}
