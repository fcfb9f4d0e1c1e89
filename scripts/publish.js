// Publishes each version that the registry lacks, with provenance. The Release workflow runs this.
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { node, publicPackages, root, run, tarballName } from './workspace.js'

const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository } = process.env
if (!server || !repository) {
  console.error('Provenance can only be made in GitHub Actions: use the Release workflow.')
  process.exit(2)
}

// The registry checks this field against the repository that the provenance names.
for (const { folder, directory } of publicPackages) {
  const fields = {
    type: 'git',
    url: `git+${server}/${repository}.git`,
    directory: `packages/${folder}`,
  }
  run('npm', ['pkg', 'set', '--json', `repository=${JSON.stringify(fields)}`], { cwd: directory })
}
node([join(root, 'scripts', 'tarballs.js')])

for (const entry of publicPackages) {
  const tag = `${entry.manifest.name}@${entry.manifest.version}`
  if (spawnSync('npm', ['view', tag, 'version'], { encoding: 'utf8' }).stdout.trim()) continue
  run('npm', ['publish', '--provenance', join(root, 'tarballs', tarballName(entry))])
  run('git', ['tag', tag])
  console.log(`New tag: ${tag}`) // the Changesets action pushes the tags that are named like this
}
