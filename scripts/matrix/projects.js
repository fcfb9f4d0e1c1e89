// The installs that the rows share: the tarballs in one project, and the git URL in another.
import { cpSync, existsSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { publicPackages, readManifest, root, tarballName } from '../workspace.js'
import { folderWith, npmInstall, output, shared } from './shell.js'

const NODE_TYPES = `@types/node@${readManifest(root).devDependencies['@types/node']}`

/** The libraries that examples in the READMEs and docs import. */
const EXAMPLE_LIBRARIES = ['express@5', 'pino@10', 'redis@5', 'socket.io@4', 'socket.io-client@4']

export const emptyProject = () => folderWith({ 'package.json': { private: true } })

export const tarballFolder = shared(async () => {
  const folder = folderWith()
  await output(root, [process.execPath, 'scripts/tarballs.js', folder])
  return folder
})

export const tarballOf = async (entry) => join(await tarballFolder(), tarballName(entry))

async function install(prefix, specs) {
  const directory = emptyProject()
  await npmInstall(directory, ['--engine-strict', NODE_TYPES, ...specs])
  return { directory, prefix }
}

/** `prefix` is what comes before a package's name in an import. */
export const fromTarballs = shared(async () =>
  install('@millrace/', [
    ...(await Promise.all(publicPackages.map(tarballOf))),
    ...EXAMPLE_LIBRARIES,
  ]),
)

/** The repository holds the files as they are now, so what is not yet committed is checked too. */
export const fromGit = shared(async () => {
  const repository = folderWith()
  const listed = await output(
    root,
    'git ls-files -z --cached --others --exclude-standard'.split(' '),
  )
  for (const file of listed.split('\0').filter((file) => file && existsSync(join(root, file)))) {
    cpSync(join(root, file), join(repository, file))
  }
  const identity = ['-c', 'user.name=check', '-c', 'user.email=check@example.invalid']
  await output(repository, ['git', 'init', '-q'])
  await output(repository, ['git', 'add', '.'])
  await output(repository, ['git', ...identity, 'commit', '-qm', 'check'])
  return install('millrace/', [`git+${pathToFileURL(repository)}`])
})

/** A new folder in a project, which finds the project's packages. */
export const folderIn = ({ directory }, files) =>
  folderWith({ 'package.json': { private: true }, ...files }, directory)
