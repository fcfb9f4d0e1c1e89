import { once } from 'node:events'
import fs, { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { flipBit, readAll, startNode, tempFolder, tempPath } from '@millrace/test-harness'
import t from 'tap'
import { positionPath } from '../dist/consumers/positions.js'
import { fillFolder } from '../dist/disk/staging.js'
import { cli, json, MAIN } from './command.js'
import { filled, open, segmentsOf, texts, values } from './logs.js'

t.jobs = 2

async function withDamagedConsumer(t) {
  const directory = await filled(t, 3)
  const log = await open(t, directory)
  await log.consumer('mail')
  await log.close()
  const path = positionPath(directory, 'mail')
  writeFileSync(path, readFileSync(path).fill(0, 0, 8192))
  return directory
}

/** The arguments that make Node.js run `code` before the command. */
function preload(t, code) {
  const path = `${tempFolder(t)}/preload.cjs`
  writeFileSync(path, `const fs = require('node:fs')\n${code}`)
  return ['--require', path, MAIN]
}

t.test('a backup that verify would reject says so', async (t) => {
  const [directory, target] = [await withDamagedConsumer(t), tempPath(t)]
  const named = { stdout: /Not verified: consumer "mail"/, stderr: /does not pass verify/ }
  t.match(await cli(t, ['backup', directory, target]), { code: 0, ...named })
  t.same(await values(await open(t, target)), texts(3))
  const { code, stdout } = await cli(t, ['backup', directory, tempPath(t), '--strict', '--json'])
  t.match([code, JSON.parse(stdout)], [6, { verified: false, damagedConsumers: ['mail'] }])
  t.match(await json(t, 'backup', await filled(t, 1), tempPath(t), '--strict'), { verified: true })

  const log = await open(t, directory)
  const [[warning], backup] = await Promise.all([once(process, 'warning'), log.backup(tempPath(t))])
  t.same(backup, { firstSeq: 1, lastSeq: 3, damagedConsumers: ['mail'] })
  t.equal(warning.code, 'LOG_CONSUMER_CORRUPT')
})

t.test('repair --strict tells a lost record or consumer from no loss', async (t) => {
  const repair = async (directory, ...args) => {
    const { code, stdout } = await cli(t, ['repair', directory, tempPath(t), '--json', ...args])
    return { code, ...JSON.parse(stdout) }
  }
  const directory = await filled(t, 5)
  t.match(await repair(directory, '--strict'), { code: 0, complete: true })
  const [path] = segmentsOf(directory)
  flipBit(path, readFileSync(path).indexOf('record 2'))
  t.match(await repair(directory), { code: 0, complete: false })
  t.match(await repair(directory, '--strict'), { code: 6, complete: false })
  const lost = await cli(t, ['repair', await withDamagedConsumer(t), tempPath(t), '--strict'])
  t.match(lost, { code: 6, stdout: /Lost: consumer "mail"/ })
})

for (const command of ['backup', 'repair']) {
  t.test(`a ${command} that fails or is interrupted leaves nothing`, async (t) => {
    const [directory, parent] = [await filled(t, 20, { segmentBytes: 400 }), tempFolder(t)]
    const refuseLock = `const { openSync } = fs
      fs.openSync = (path, ...rest) => {
        if (!String(path).endsWith('LOCK')) return openSync(path, ...rest)
        throw Object.assign(new Error('no lock'), { code: 'EMFILE' })
      }`
    // The signal is handled before the folder for the new log is made.
    const interrupt = `const { mkdir } = fs
      fs.mkdir = (...args) => {
        fs.mkdir = mkdir
        const alive = setInterval(() => {}, 1000)
        process.once('SIGINT', () => (clearInterval(alive), mkdir(...args)))
        process.kill(process.pid, 'SIGINT')
      }`
    for (const [code, message, exit] of [
      [refuseLock, /no lock\n/, [1, null]],
      [interrupt, /interrupted by SIGINT\n/, [null, 'SIGINT']],
    ]) {
      for (const target of [join(parent, 'a', 'b', 'new'), parent]) {
        const child = startNode(t, [...preload(t, code), command, directory, target])
        const [stderr, exited] = await Promise.all([readAll(child.stderr), once(child, 'exit')])
        t.match(`${stderr}`, message)
        t.same([exited, readdirSync(parent)], [exit, []])
      }
    }
  })
}

t.test('what a failed attempt cannot remove is named in its error', async (t) => {
  const parent = tempFolder(t)
  const fill = async (staging) => {
    mkdirSync(join(staging, '..', 'stuck'))
    AbortSignal.abort().throwIfAborted()
  }
  const leftBehind = [join(parent, '.new.staging')]
  await t.rejects(fillFolder(join(parent, 'new'), fill, fs), { message: /left behind/, leftBehind })
})

t.test('an append that fails at once names the empty log that it made', async (t) => {
  const directory = tempPath(t)
  const append = () => cli(t, ['append', directory, '--json-lines'], { input: '{\n' })
  t.match(await append(), { code: 1, stderr: `left behind: ${directory}` })
  t.ok(existsSync(directory))
  t.notMatch((await append()).stderr, /left behind/)
})
