// The packages, the README examples and the main fault cases on other runtimes.
import assert from 'node:assert/strict'
import { examplesIn, pages } from '../../../packages/examples/test/fixtures/pages.js'
import { folderIn, fromTarballs } from '../projects.js'
import { output } from '../shell.js'
import { expectWorks, programs } from '../sources.js'
import { RUNTIMES } from '../tools.js'
import { expectLoads } from './loading.js'

/** Each runtime's `console.log` has its own quotes, line breaks and trailing commas for objects. */
const withoutLayout = (text) =>
  text
    .replaceAll('"', "'")
    .replace(/,(?=\s*[}\]])/g, '')
    .replace(/\s+/g, ' ')

/** Only Node.js has TLS with a shared key, which lets an example do without a certificate. */
const needsNode = ({ code }) => code.includes('pskCallback')

async function runExamples(name, runtime) {
  const project = await fromTarballs()
  const options = { env: { PORT: '0' }, timeout: 30_000 }
  const failures = []
  const examples = pages
    .flatMap(examplesIn)
    .filter((one) => name.startsWith('Node') || !needsNode(one))
  for (const { place, file, code, printed } of examples) {
    await output(folderIn(project, { [file]: code }), [...runtime, file], options)
      .then((stdout) => assert.equal(withoutLayout(stdout), withoutLayout(printed)))
      .catch((error) => failures.push(`${place}: ${error.message}`))
  }
  if (failures.length > 0) throw new Error(failures.join('\n'))
}

export async function runFaults(runtime, env) {
  const files = programs(['faults.cjs', 'hold-log.cjs', 'run-faults.cjs'])
  await expectWorks(folderIn(await fromTarballs(), files), [...runtime, 'run-faults.cjs'], { env })
}

const otherRuntimes = Object.entries(RUNTIMES).flatMap(([name, runtime]) => [
  [`${name}: import and require`, async () => expectLoads(await fromTarballs(), await runtime())],
  [`${name}: README examples`, async () => runExamples(name, await runtime())],
  [`${name}: fault cases`, async () => runFaults(await runtime())],
])

export const rows = [
  // These two need no tool but npm, so they are what the jobs for other systems run.
  ['portable: import and require', async () => expectLoads(await fromTarballs())],
  ['portable: fault cases', () => runFaults([process.execPath])],
  ...otherRuntimes,
]
