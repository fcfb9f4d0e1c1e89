// The fields of a manifest that lead each runtime, bundler and compiler to the right file.
import { entriesOf } from './entries.js'

/**
 * The modules that a browser's bundle replaces. Bundlers take the ES modules, even for `require()`.
 * A `browser` condition would not do: Jest sets it for jsdom, where Node's files work.
 */
function browserFilesOf({ manifest: { browser = {} } }, dist) {
  const moved = (path) => dist + path.slice('./dist'.length)
  return Object.fromEntries(Object.entries(browser).map((pair) => pair.map(moved)))
}

/** The fields for one package, when its build is in `dist` and its subpaths begin with `prefix`. */
function fieldsOf(entry, dist, prefix) {
  const fields = { exports: {}, imports: {}, types: {}, browser: browserFilesOf(entry, dist) }
  for (const { subpath, stem, mainExport } of entriesOf(entry)) {
    const name = prefix + subpath.slice(1)
    const esm = `${dist}/${stem}.js`
    fields.exports[name] = {
      // Bundlers take `module`, but know nothing of a main export, so `require` has to unwrap it.
      ...(mainExport ? {} : { module: esm }),
      'module-sync': esm,
      import: esm,
      require: `${dist}/cjs/${stem}.cjs`,
    }
    if (mainExport) {
      fields.imports[`#${entry.folder}/${stem}`] = {
        module: esm,
        default: `${dist}/cjs/${stem}.named.cjs`,
      }
    }
    if (name !== '.') fields.types[name.slice(2)] = [`${dist}/cjs/${stem}.d.cts`]
  }
  return fields
}

const unlessEmpty = (object) => (Object.keys(object).length > 0 ? object : undefined)

export function packageFields(entry) {
  const { exports, imports, types, browser } = fieldsOf(entry, './dist', '.')
  return {
    main: './dist/cjs/index.cjs',
    types: './dist/cjs/index.d.cts',
    exports: { ...exports, './package.json': './package.json' },
    imports: unlessEmpty(imports),
    browser: unlessEmpty(browser),
    typesVersions: unlessEmpty(types) && { '*': types },
  }
}

/** The root manifest offers every package as a subpath, for an install from a git URL. */
export function rootFields(entries) {
  const all = entries.map((entry) => fieldsOf(entry, `./dist/${entry.folder}`, `./${entry.folder}`))
  const merged = (field) => Object.assign({}, ...all.map((fields) => fields[field]))
  return {
    exports: {
      ...merged('exports'),
      './package.json': './package.json',
      './*': './dist/*/index.js',
    },
    imports: merged('imports'),
    browser: merged('browser'),
    typesVersions: { '*': merged('types') },
  }
}
