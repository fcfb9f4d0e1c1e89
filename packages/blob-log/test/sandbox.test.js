import { fileURLToPath } from 'node:url'
import { createContext, runInContext } from 'node:vm'
import { library } from '@millrace/test-harness'
import { build } from 'esbuild'
import t from 'tap'

t.test('the codec runs in a sandbox whose timers are fake, as in Jest', async (t) => {
  const contents = `
    import { BlobLogDecoder, BlobLogEncoder } from '@millrace/blob-log'
    const encoder = new BlobLogEncoder(1)
    encoder.pipe(new BlobLogDecoder()).once('data', ({ data }) => done(data.length))
    encoder.write(new Uint8Array(3))`
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
    bundle: true,
    platform: 'node',
    write: false,
  })
  const clock = library('@sinonjs/fake-timers').createClock()
  const length = await new Promise((done) => {
    const sandbox = createContext({
      done,
      Buffer,
      AbortController,
      AbortSignal,
      require: process.getBuiltinModule,
      queueMicrotask: clock.queueMicrotask,
      process: Object.create(process, {
        nextTick: { value: Object.assign(clock.nextTick, { clock }) },
      }),
    })
    runInContext(`globalThis.global = globalThis\n${outputFiles[0].text}`, sandbox)
  })
  t.equal(length, 3)
})
