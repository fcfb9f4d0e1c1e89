// A bundle runs in a folder that has no node_modules above it.
import { join } from 'node:path'
import { build } from 'esbuild'
import { folderIn, fromGit, fromTarballs } from '../projects.js'
import { folderWith, output } from '../shell.js'
import { expectWorks, oneCopyProgram, useProgram } from '../sources.js'
import { tool } from '../tools.js'

// esbuild leaves a CommonJS dependency's `require('node:...')` as it is, so its ESM output needs this.
const REQUIRE =
  "import { createRequire as banner } from 'node:module'; const require = banner(import.meta.url);"

const esbuild = (format) => (entry, outfile) =>
  build({
    entryPoints: [entry],
    outfile,
    format,
    bundle: true,
    platform: 'node',
    logLevel: 'silent',
    banner: { js: format === 'esm' ? REQUIRE : '' },
  })

async function webpack(entry, outfile) {
  const path = join(outfile, '..')
  const config = {
    entry,
    mode: 'production',
    target: 'node',
    optimization: { minimize: false },
    output: { path, filename: 'bundle.cjs' },
  }
  const script = `require(process.argv[1])(${JSON.stringify(config)}, (error, stats) => {
    if (error || stats.hasErrors()) throw error ?? new Error(stats.toString('errors-only'))
  })`
  await output(path, [process.execPath, '-e', script, await tool('webpack')])
}

async function checkBundles(project, bundle, outputName) {
  const sources = {
    'use.mjs': useProgram('esm', project.prefix),
    'use.cjs': useProgram('cjs', project.prefix),
    'one-copy.cjs': oneCopyProgram(project.prefix),
  }
  const folder = folderIn(project, sources)
  for (const file of Object.keys(sources)) {
    const deployed = folderWith({ 'package.json': { private: true } })
    await bundle(join(folder, file), join(deployed, outputName))
    await expectWorks(deployed, [process.execPath, outputName])
  }
}

/** The CommonJS build is for Node.js alone, so `require()` has to lead to the ES modules here. */
async function checkBrowserRequire(project) {
  const paths = ['writable', 'readable', 'blob-log/web', 'replicated-log']
  const page = paths.map((path) => `console.log(require('${project.prefix}${path}'))\n`).join('')
  const entryPoints = [join(folderIn(project, { 'page.cjs': page }), 'page.cjs')]
  await build({ entryPoints, bundle: true, platform: 'browser', write: false, logLevel: 'silent' })
}

export const rows = [
  ['esbuild: require() for a browser', async () => checkBrowserRequire(await fromTarballs())],
  [
    'esbuild: CommonJS',
    async () => checkBundles(await fromTarballs(), esbuild('cjs'), 'bundle.cjs'),
  ],
  ['esbuild: ESM', async () => checkBundles(await fromTarballs(), esbuild('esm'), 'bundle.mjs')],
  ['webpack', async () => checkBundles(await fromTarballs(), webpack, 'bundle.cjs')],
  ['git URL: esbuild', async () => checkBundles(await fromGit(), esbuild('cjs'), 'bundle.cjs')],
]
