import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { needs, runNode, tempFolder, tempPath } from '@millrace/test-harness'
import t from 'tap'
import { chart } from '../dist/chart.js'
import { median } from '../dist/compare.js'
import { expectFile, records } from '../dist/data.js'
import { groups, loadGroup } from '../dist/groups.js'
import { publish, publishCounts } from '../dist/publish.js'
import { Trial } from '../dist/trial.js'

const MAIN = fileURLToPath(new URL('../dist/main.js', import.meta.url))

t.jobs = 3
for (const group of groups) {
  for (const { name, count, sides, targets = {}, needs: servers = [] } of await loadGroup(group)) {
    t.test(`${name}: every side does the work, at a small scale`, needs(...servers), async (t) => {
      t.same(
        Object.keys(targets).filter((side) => !(side in sides)),
        [],
      )
      for (const [side, run] of Object.entries(sides)) {
        t.ok(Number.isFinite((await Trial.run(run, Math.ceil(count / 1000))).value), side)
      }
    })
  }
}

t.test('two records that change places are noticed', async (t) => {
  const [path, items] = [tempPath(t), records(39)]
  writeFileSync(path, Buffer.concat([items[1], items[0]]))
  await t.rejects(expectFile(path, items, 2), /Expected 78 bytes with CRC/)
})

t.test('the command', async (t) => {
  const run = await runNode(t, [MAIN, 'decode', '--rounds=2', '--scale=0.001'])
  t.match(run, { code: 0, stdout: /length-prefixed-stream .*\dx .* 0\.95x, / })
  t.match(await runNode(t, [MAIN, 'decode', '--write']), { code: 2, stdout: /^Usage/ })
})

t.test('the command runs one row against one peer, and profiles the servers', async (t) => {
  const folder = tempFolder(t)
  const tuning = ['--rounds=1', '--scale=0.001', '--against=hand', `--profile=${folder}`]
  const { code, stdout } = await runNode(t, [MAIN, 'serve-frames-1', ...tuning])
  t.equal(code, 0)
  t.match(stdout, /\d µs .*hand-written/s)
  t.notMatch(stdout, /staccato|pipelined/)
  t.match(readdirSync(folder).sort(), [/^data-events-frames-\d+\.cpuprofile$/, /^serve-frames-/])
  t.match(await runNode(t, [MAIN, 'servers', '--against=hand', '--write']), { code: 2 })
})

t.test('publishing rewrites one section, and draws its chart', async (t) => {
  const docs = tempFolder(t)
  const page = join(docs, 'benchmarks.md')
  writeFileSync(page, 'before\n<!-- g -->\nold\n<!-- /g -->\nafter\n')
  const row = { value: 1234.5, peakBytes: 5e7, range: [1, 3] }
  const rows = [
    { ...row, side: '@millrace/ours', ratio: 1 },
    { ...row, side: 'a <peer>', ratio: 2, target: 3 },
  ]
  publish(docs, 'g', [{ benchmark: { name: 'n', title: 'T' }, rows }], 5)
  t.match(
    readFileSync(page, 'utf8'),
    /^before\n<!-- g -->\nMedians.*\| T \(`n`\): 1,230\/s \| a <peer> \| \*\*2\.00x\*\* \(1\.00x–3\.00x\) \| 50\/50 \|\n<!-- \/g -->\nafter\n$/s,
  )
  t.match(readFileSync(join(docs, 'benchmarks-g.svg'), 'utf8'), />a &#60;peer&#62;</)
  writeFileSync(page, '<!-- g counts -->\n<!-- /g counts -->\n')
  publishCounts(docs, 'g', [{ benchmark: { name: 'n' }, rows }])
  t.match(readFileSync(page, 'utf8'), '| `n` | 1,235 | a <peer>: 1,235 | **2.00x** |')
  t.throws(() => publish(docs, 'other', [], 5), /needs the lines/)
  t.same([median([3, 1, 2]), median([4, 1, 2, 3])], [2, 2.5])
})

t.test('a chart keeps a loss to the best peer, and marks a ceiling as one', async (t) => {
  const rows = [
    { side: '@millrace/ours' },
    { side: 'slow peer', ratio: 4, range: [3, 5] },
    { side: 'fast peer', ratio: 0.5, range: [0.25, 0.9] },
    { side: 'ceiling: bare loop', ratio: 0.4, range: [0.25, 1] },
  ]
  const svg = chart([{ benchmark: { title: 'T' }, rows }])
  t.notMatch(svg, 'slow peer')
  t.match(svg, /fast peer<.*\n.*M380 \d+H\d+" stroke-dasharray="none".*\n.*"#d9730d">0.50x/)
  t.match(svg, /bare loop<.*\n.*M380 \d+H680" stroke-dasharray="3 2".*\n.*>0.40x/)
})
