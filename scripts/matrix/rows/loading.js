// Each way to install gives packages that load with `import` and `require`, as one copy.
import { publicPackages, toolPath } from '../../workspace.js'
import { emptyProject, folderIn, fromGit, fromTarballs, tarballOf } from '../projects.js'
import { npmInstall, output } from '../shell.js'
import { expectWorks, oneCopyProgram, useProgram } from '../sources.js'

export async function expectLoads(project, runtime = [process.execPath], folders = undefined) {
  const sources = {
    'use.mjs': useProgram('esm', project.prefix, folders),
    'use.cjs': useProgram('cjs', project.prefix, folders),
    ...(folders ? {} : { 'one-copy.cjs': oneCopyProgram(project.prefix) }),
  }
  for (const [file, code] of Object.entries(sources)) {
    await expectWorks(folderIn(project, { [file]: code }), [...runtime, file])
  }
}

async function expectLoadsAndCommands(project) {
  await expectLoads(project)
  for (const command of ['millrace-log', 'millrace-keys']) {
    for (const flag of ['--help', '--version']) {
      await output(project.directory, [`node_modules/.bin/${command}`, flag])
    }
  }
}

function withDependencies(entry) {
  const needed = publicPackages.filter(
    ({ manifest }) => entry.manifest.dependencies?.[manifest.name],
  )
  return [...new Set([entry, ...needed.flatMap(withDependencies)])]
}

async function lint(target) {
  const cwd = emptyProject()
  await output(cwd, [process.execPath, toolPath('publint'), 'run', '--strict', target])
  const attw = toolPath('@arethetypeswrong/cli', 'attw')
  await output(cwd, [process.execPath, attw, '--profile', 'strict', target])
}

/** Installed with nothing else, a package shows whether it declares all that it needs. */
async function checkAlone(entry) {
  const directory = emptyProject()
  const tarballs = await Promise.all(withDependencies(entry).map(tarballOf))
  await npmInstall(directory, ['--engine-strict', ...tarballs])
  await expectLoads({ directory, prefix: '@millrace/' }, undefined, [entry.folder])
}

export const rows = [
  [
    'git URL: import, require and the commands',
    async () => expectLoadsAndCommands(await fromGit()),
  ],
  [
    'npm: import, require and the commands',
    async () => expectLoadsAndCommands(await fromTarballs()),
  ],
  ...publicPackages.flatMap((entry) => [
    [`npm: ${entry.folder} alone`, () => checkAlone(entry)],
    [`publint and attw: ${entry.folder}`, async () => lint(await tarballOf(entry))],
  ]),
]
