import { fileURLToPath } from 'node:url'
import { runInNewContext } from 'node:vm'
import { build } from 'esbuild'
import t from 'tap'

t.test('the codec bundles for a browser, and runs with nothing of Node.js', async (t) => {
  const contents = `
    import { BlobLogDecoder, BlobLogEncoder } from '@millrace/blob-log'
    const encoder = new BlobLogEncoder(1)
    const decoder = new BlobLogDecoder().on('data', ({ data }) => lengths.push(data.length))
    encoder.pipe(decoder).on('end', done)
    encoder.write(new Uint8Array(3))
    encoder.end(new Uint8Array(20000))`
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
    bundle: true,
    platform: 'browser',
    write: false,
  })
  const lengths = []
  await new Promise((done) => {
    const page = {
      lengths,
      done,
      setTimeout,
      clearTimeout,
      queueMicrotask,
      AbortController,
      AbortSignal,
    }
    runInNewContext(outputFiles[0].text, { ...page, self: page })
  })
  t.same(lengths, [3, 20000])
})
