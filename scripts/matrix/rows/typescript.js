// The types compile in each resolution mode, from the oldest supported compiler to the newest.
import assert from 'node:assert/strict'
import { toolPath } from '../../workspace.js'
import { folderIn, fromGit, fromTarballs } from '../projects.js'
import { output } from '../shell.js'
import { ENTRIES, expectWorks, programs, useProgram } from '../sources.js'
import { tool } from '../tools.js'

const COMPILERS = {
  '5.0': () => tool('typescript50/bin/tsc'),
  5.4: () => tool('typescript54/bin/tsc'),
  '6.0': () => toolPath('typescript', 'tsc'),
}
const MODES = {
  node10: { module: 'commonjs', extensions: ['ts'] },
  node16: { module: 'node16', extensions: ['cts', 'mts'] },
  nodenext: { module: 'nodenext', extensions: ['cts', 'mts'] },
  bundler: { module: 'esnext', extensions: ['ts'] },
}

/** Gives the folder with the output, and the files that the compiler read. */
async function compile(project, version, files, options) {
  const compilerOptions = { strict: true, target: 'es2022', ...options }
  if (version === '6.0') compilerOptions.ignoreDeprecations = '6.0'
  const cwd = folderIn(project, { ...files, 'tsconfig.json': { compilerOptions } })
  return { cwd, read: await output(cwd, [process.execPath, await COMPILERS[version]()]) }
}

async function checkMode(project, version, moduleResolution, overrides) {
  const { module, extensions } = MODES[moduleResolution]
  const everyEntry = ENTRIES.map(
    ({ path }, n) => `export * as entry${n} from '${project.prefix}${path}'\n`,
  )
    .filter((_, n) => !ENTRIES[n].mainExport)
    .join('')
  const files = extensions.flatMap((extension) => [
    [`use.${extension}`, useProgram('esm', project.prefix)],
    [`entries.${extension}`, everyEntry],
    ...Object.entries(programs(['types.ts', 'exact.ts', 'released.ts'], project.prefix)).map(
      ([name, text]) => [name.replace(/ts$/, extension), text],
    ),
  ])
  const options = {
    module,
    moduleResolution,
    esModuleInterop: true,
    lib: ['es2022', 'dom'],
    types: ['node'],
    ...overrides,
  }
  const { cwd } = await compile(project, version, Object.fromEntries(files), options)
  if (moduleResolution === 'node10') await expectWorks(cwd, [process.execPath, 'use.js'])
}

async function checkBrowser(project, version) {
  const options = {
    module: 'esnext',
    moduleResolution: 'bundler',
    lib: ['es2022', 'dom'],
    types: [],
    listFiles: true,
  }
  const { read } = await compile(
    project,
    version,
    programs(['browser.ts'], project.prefix),
    options,
  )
  assert.doesNotMatch(read, /@types\/node/)
}

const modeRow = (version, mode) => [
  `TypeScript ${version}: ${mode}`,
  async () => checkMode(await fromTarballs(), version, mode),
]

export const rows = [
  ...['node10', 'node16', 'bundler'].map((mode) => modeRow('5.0', mode)),
  modeRow('5.4', 'nodenext'),
  ...['node10', 'nodenext', 'bundler'].map((mode) => modeRow('6.0', mode)),
  [
    'TypeScript 6.0: @types/node 26',
    async () =>
      checkMode(await fromTarballs(), '6.0', 'nodenext', { typeRoots: [await tool('@types')] }),
  ],
  ...['5.0', '6.0'].map((version) => [
    `TypeScript ${version}: a browser project`,
    async () => checkBrowser(await fromTarballs(), version),
  ]),
  ...['node10', 'node16'].map((mode) => [
    `git URL: TypeScript 5.0, ${mode}`,
    async () => checkMode(await fromGit(), '5.0', mode),
  ]),
]
