import fs from 'node:fs'
import { join } from 'node:path'
import { tempFolder, tempPath } from '@millrace/test-harness'
import t from 'tap'
import { cli } from './command.js'
import { filled, open, segmentsOf } from './logs.js'

const asRoot = { skip: process.geteuid() !== 0 }

function accessOf(path) {
  const { uid, gid, mode } = fs.statSync(path)
  return [uid, gid, mode & 0o7777]
}

t.test("a backup's new folder is as private as the log's", async (t) => {
  const log = await open(t, tempPath(t), { mode: 0o600 })
  const target = tempPath(t)
  await log.backup(target)
  t.equal(accessOf(target)[2], 0o700)
})

for (const command of ['backup', 'repair']) {
  t.test(`a ${command} by root has the owners and modes of its source`, asRoot, async (t) => {
    const source = await filled(t, 3, { mode: 0o640 })
    fs.chownSync(segmentsOf(source)[0], 1234, 1235)
    fs.chownSync(source, 1236, 1235)
    fs.chmodSync(source, 0o2770)
    const [missing, bare, home] = [tempPath(t), tempFolder(t), tempFolder(t)]
    fs.writeFileSync(join(home, '.profile'), '')
    const before = accessOf(home)
    const targets = [missing, bare, home]
    await Promise.all(targets.map((target) => cli(t, [command, source, target])))
    t.same(targets.map(accessOf), [accessOf(source), accessOf(source), before])
    for (const target of targets) t.same(accessOf(segmentsOf(target)[0]), [1234, 1235, 0o640])
  })
}
