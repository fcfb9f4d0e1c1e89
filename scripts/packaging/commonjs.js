// Translates a package's ES modules and their types into CommonJS, in `dist/cjs`.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import ts from 'typescript'
import { entriesOf } from './entries.js'
import { exportAssignment } from './export-assignment.js'

const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2023 }

// Only the entry point reads a `.named.cjs` file, and publint objects to this mark beside a default.
const ES_MODULE_MARK = /^Object\.defineProperty\(exports, "__esModule".*\n/m

const withCjsSpecifiers = (code) =>
  code.replace(/((?:from |import |import\()['"]\.\.?\/[^'"]+)\.js(?=['"])/g, '$1.cjs')

/** The compiler also turns `import()` into `require()`, which Jest's sandbox needs. */
function translate(code) {
  const source = withCjsSpecifiers(code)
    .replaceAll('import.meta.url', "require('node:url').pathToFileURL(__filename).href")
    .replace(/^\/\/# sourceMappingURL=.*$/m, '')
  return ts.transpileModule(source, { compilerOptions, fileName: 'module.js' }).outputText
}

/** TypeScript before 5.6 cannot parse an export whose name is a string. */
function removeMainExport(declarationPath) {
  const types = readFileSync(declarationPath, 'utf8')
  writeFileSync(declarationPath, types.replace(/, \w+ as 'module\.exports'/, ''))
}

/** `stems` are the paths of the modules under `dist`, without their extensions. */
export function writeCommonJs(entry, stems) {
  const dist = join(entry.directory, 'dist')
  const read = (file) => readFileSync(join(dist, file), 'utf8')
  const write = (file, text) => {
    mkdirSync(dirname(join(dist, 'cjs', file)), { recursive: true })
    writeFileSync(join(dist, 'cjs', file), text)
  }
  const entries = entriesOf(entry)

  rmSync(join(dist, 'cjs'), { recursive: true, force: true })
  for (const stem of stems) {
    const mainExport = entries.find((other) => other.stem === stem)?.mainExport
    if (mainExport) {
      const declarationPath = join(dist, `${stem}.d.ts`)
      removeMainExport(declarationPath)
      write(`${stem}.cjs`, `module.exports = require('#${entry.folder}/${stem}').default;\n`)
      const specifier = `./${basename(stem)}.named.cjs`
      write(`${stem}.d.cts`, exportAssignment(declarationPath, specifier, mainExport))
    }
    const target = mainExport ? `${stem}.named` : stem
    const code = translate(read(`${stem}.js`))
    write(`${target}.cjs`, mainExport ? code.replace(ES_MODULE_MARK, '') : code)
    // The types of a function's properties may import the file that they are in.
    const types = read(`${stem}.d.ts`).replaceAll(
      `./${basename(stem)}.js`,
      `./${basename(target)}.js`,
    )
    write(`${target}.d.cts`, withCjsSpecifiers(types))
  }
}
