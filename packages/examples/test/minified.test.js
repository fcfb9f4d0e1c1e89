// A minifier renames the listeners of readable-stream's pipe and pipeline, which append-stream must
// still tell from a user's.
import { join } from 'node:path'
import { runNode, tempFolder } from '@millrace/test-harness'
import { buildSync } from 'esbuild'
import t from 'tap'
import { root } from './fixtures/pages.js'

const program = (connect) => `
  import fs from 'node:fs'
  import { AppendStream } from '@millrace/append-stream'
  import { BlobLogEncoder } from '@millrace/blob-log'
  import { pipeline } from 'readable-stream'
  const file = new AppendStream('logs/log', { mkdir: true })
  file.on('error', (error) => console.log(error.code))
  file.on('close', () => console.log(fs.statSync('moved').size))
  const encoder = new BlobLogEncoder(1)
  ${connect}
  file.once('open', async () => {
    fs.renameSync('logs/log', 'moved')
    fs.mkdirSync('logs/log')
    await file.reopen().catch(() => {})
    encoder.end(Buffer.from('after'))
  })`

for (const connect of ['encoder.pipe(file)', 'pipeline(encoder, file, () => {})']) {
  t.test(`minified, a failed reopen() does not stop ${connect}`, async (t) => {
    const cwd = tempFolder(t)
    const stdin = { contents: program(connect), resolveDir: join(root, 'packages/blob-log') }
    buildSync({
      stdin,
      bundle: true,
      platform: 'node',
      minify: true,
      outfile: join(cwd, 'app.cjs'),
    })
    t.match(await runNode(t, ['app.cjs'], { cwd }), { stdout: 'EISDIR\n17\n', code: 0 })
  })
}
