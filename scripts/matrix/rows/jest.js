// Jest with no configuration: it takes the CommonJS build, and runs it in a realm of its own.
import { folderIn, fromGit, fromTarballs } from '../projects.js'
import { output } from '../shell.js'
import { programs, useSource } from '../sources.js'
import { tool } from '../tools.js'

async function runJest(version, project, extra) {
  const cwd = folderIn(project, {
    ...programs(['faults.cjs', 'hold-log.cjs', 'jest-realm.cjs'], project.prefix),
    'all.test.js': `${useSource('cjs', project.prefix)}
      test('every package', main, 30000)
      const cases = { ...require('./faults.cjs'), ${extra} }
      for (const [name, run] of Object.entries(cases)) test(name, () => run(), 30000)`,
  })
  await output(cwd, [process.execPath, await tool(`jest${version}/bin/jest.js`)])
}

const REALM_CASES = "...require('./jest-realm.cjs')"

export const rows = [
  ['Jest 29', async () => runJest(29, await fromTarballs(), REALM_CASES)],
  ['Jest 30', async () => runJest(30, await fromTarballs(), REALM_CASES)],
  ['git URL: Jest 30', async () => runJest(30, await fromGit(), '')],
]
