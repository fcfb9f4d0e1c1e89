// Runs the `sh` blocks of every README and doc, one command to a line. The blocks under one heading
// share a temporary folder, which a scenario of fixtures/scenarios.js may fill first and check afterwards.
//
// - A command must exit with 0, or with the code in a comment such as `# exits with 3`. A server or a
//   `tail -f` must print something, and then runs until the section ends.
// - Each loopback address, given or default, becomes a free port. 10.0.0.x becomes an etcd that the test
//   starts; without etcd, that section is skipped. Any other address fails the test before the command runs.
// - Only the few programs of fixtures/terminal.js are on the path.
// - A block is not run if it installs or clones, calls `npm start`, `npm test` or `npm run`, has a
//   placeholder such as /path/to/, or follows the line `<!-- not run: REASON -->`. The output lists these.
import { needs } from '@millrace/test-harness'
import t from 'tap'
import { redirect, whyNotRun } from './fixtures/commands.js'
import { pages, shellBlocksIn } from './fixtures/pages.js'
import { scenarios } from './fixtures/scenarios.js'
import { Terminal } from './fixtures/terminal.js'

t.jobs = 2

const sections = pages.flatMap((page) => {
  const byHeading = new Map()
  for (const block of shellBlocksIn(page)) {
    const { place, heading, commands } = block
    if (whyNotRun(block)) t.comment(`${place} is not run: ${whyNotRun(block)}`)
    else if (byHeading.has(heading)) byHeading.get(heading).commands.push(...commands)
    else byHeading.set(heading, { page, place, commands })
  }
  return [...byHeading.values()]
})

const scenarioOf = (section) =>
  scenarios.find(
    ({ page, pattern }) => page === section.page && section.commands.some((c) => pattern.test(c)),
  )

for (const section of sections) {
  const text = section.commands.join('\n')
  const programs = [/10\.0\.0\./.test(text) && 'etcd', /etcdctl/.test(text) && 'etcdctl']
  t.test(section.place, needs(...programs.filter(Boolean)), async (t) => {
    const terminal = new Terminal(t)
    async function run(afterEach) {
      for (const line of section.commands) {
        await terminal.run(line)
        await afterEach?.(line)
      }
    }
    await (scenarioOf(section)?.play(t, terminal, run) ?? run())
    await terminal.stop()
  })
}

t.test('every scenario belongs to a section', async (t) => {
  const used = sections.map(scenarioOf)
  t.same(
    scenarios.filter((scenario) => !used.includes(scenario)).map(({ play }) => play.name),
    [],
  )
})

t.test('commands are given the addresses of test servers, or are refused', async (t) => {
  const servers = { local: (port) => `local-${port}`, etcd: () => 'etcd' }
  const redirected = {
    'npx millrace-keys --data-dir d # a note': 'millrace-keys --listen local-2379 --data-dir d',
    'millrace-keys import http://10.0.0.9:2379': 'millrace-keys import http://etcd',
    'etcdctl ls': 'etcdctl --endpoints http://local-2379 ls',
    'curl localhost:4001/health': 'curl --connect-to ::local-4001 local-4001/health',
  }
  for (const [line, command] of Object.entries(redirected)) {
    t.equal(await redirect(line, servers), command)
  }
  for (const line of [
    'curl example.invalid',
    'curl http://127.0.0.1/health',
    'millrace-keys import https://example.invalid',
    'millrace-keys --listen 0.0.0.0:2379',
  ]) {
    await t.rejects(redirect(line, servers), /no test server/i, line)
  }
})
