// Bundles a package's ES modules into CommonJS, for Jest and for whatever else cannot `require()` them.
import { join, relative } from 'node:path'
import { buildSync, transformSync } from 'esbuild'
import { entriesOf } from './entries.js'

/** One file for each entry point. What several of them use is in a chunk, so it exists once. */
function bundle(dist, entries) {
  const { outputFiles } = buildSync({
    absWorkingDir: dist,
    entryPoints: entries.map(({ stem, mainExport }) => ({
      in: `./${stem}.js`,
      out: mainExport ? `${stem}.named` : stem,
    })),
    outdir: 'cjs',
    outExtension: { '.js': '.cjs' },
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    keepNames: true,
    // The repository's `paths` would draw the sibling packages into the bundle.
    tsconfigRaw: {},
    write: false,
  })
  return outputFiles
}

/** esbuild splits only ES modules, so changing the format is a second step. */
const toCommonJs = (code) =>
  transformSync(code, {
    format: 'cjs',
    platform: 'node',
    banner: '"use strict";',
    // Jest's sandbox has no `import()`, so that becomes `require()` too.
    supported: { 'dynamic-import': false },
    logOverride: { 'empty-import-meta': 'error' },
  }).code

/** The files of `dist/cjs`, as pairs of a path under `dist` and a text. */
export function commonJsFiles(entry) {
  const dist = join(entry.directory, 'dist')
  const entries = entriesOf(entry)
  const bundled = bundle(dist, entries).map(({ path, text }) => [
    relative(dist, path),
    toCommonJs(text),
  ])
  // The manifest's `imports` leads a bundler from here to the ES module, and all else to `.named.cjs`.
  const unwrappers = entries
    .filter(({ mainExport }) => mainExport)
    .map(({ stem }) => [
      `cjs/${stem}.cjs`,
      `module.exports = require('#${entry.folder}/${stem}').default;\n`,
    ])
  return [...bundled, ...unwrappers]
}
