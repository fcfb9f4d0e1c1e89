// A connection's memory is bounded, and a closed one leaves nothing.
import { once } from 'node:events'
import net from 'node:net'
import { HOST, readAll, runNode, script, startNode, tempPath } from '@millrace/test-harness'
import t from 'tap'
import { ca, deferred, flood, frame, identity, start, testEach } from './transports.js'

const NET = import.meta.resolve('@millrace/net')

t.test(
  '200 clients that pipeline one-byte frames into batched appends fit in 256 MB',
  async (t) => {
    const code = `
    import { serve } from '${NET}'
    import { BlobLogFile } from '${import.meta.resolve('@millrace/blob-log/file')}'
    const file = await BlobLogFile.open('${tempPath(t)}')
    const server = await serve({ port: 0 }, async ({ input, output }) => {
      for (let frames; (frames = await input.readFrames()); ) {
        await Promise.all(frames.map((frame) => file.append(frame)))
        await output.write('.'.repeat(frames.length))
      }
    })
    console.log(server.port)`
    const server = startNode(t, ['--max-old-space-size=256', ...script(code)], {
      env: { NODE_V8_COVERAGE: '' },
    })
    const port = Number(await once(server.stdout, 'data'))
    const count = Math.floor(65_536 / 5)
    const burst = Buffer.concat(Array(count).fill(frame('x')))
    const send = async () => (await readAll(net.connect(port, HOST).end(burst))).length
    t.same(await Promise.all(Array.from({ length: 200 }, send)), Array(200).fill(count))
  },
)

testEach('a flood does not pile up behind batches of a bounded count', async (t, kind) => {
  const most = deferred()
  const { open } = await start(t, kind, {}, async ({ input }) => {
    let [count, bytes] = [0, 0]
    for (let batch = 0; batch < 300; batch++) {
      count = Math.max(count, (await input.readLines()).length)
      bytes = Math.max(bytes, input.buffered)
      await new Promise(setImmediate)
    }
    most.resolve({ count, bytes })
  })
  flood(await open(), Buffer.alloc(60_000, '\n'))
  t.equal((await most).count, 256)
  t.ok((await most).bytes < 400_000, `${(await most).bytes} bytes`)
})

for (const secure of [false, true]) {
  t.test(
    `closed ${secure ? 'TLS' : 'TCP'} connections leave no timer, descriptor or object`,
    async (t) => {
      const pem = JSON.stringify({ ca: `${ca}`, key: `${identity.key}`, cert: `${identity.cert}` })
      const code = `
      import { readdirSync } from 'node:fs'
      import { connect, serve } from '${NET}'
      const tls = ${secure ? pem : undefined}
      const sockets = []
      const server = await serve({ port: 0, tls, onError() {} }, async ({ input, output, socket, signal }) => {
        sockets.push(new WeakRef(socket))
        signal.addEventListener('abort', () => {})
        for await (const frame of input.frames()) await output.write(frame.length ? frame : null)
      })
      const { signal } = new AbortController()
      async function visit(bytes) {
        const client = await connect({ port: server.port, tls, timeout: 60_000, signal })
        sockets.push(new WeakRef(client.socket))
        await client.output.write(bytes, 'latin1')
        await (bytes ? client.output.end() : client.output.abort())
        await client.input.read()
        await client.close()
      }
      const round = () => Promise.all(['\\0\\0\\0\\x01a', '\\0\\0\\0\\x09a', '\\xff\\0\\0\\0', '\\0\\0\\0\\0', ''].map(visit))
      const descriptors = readdirSync('/proc/self/fd').length
      for (let i = 0; i < 5; i++) await round()
      await server.close()
      for (let i = 0; i < 3; i++) await new Promise(setImmediate).then(() => gc())
      const timers = process.getActiveResourcesInfo().filter((name) => name === 'Timeout')
      console.log(timers.length, readdirSync('/proc/self/fd').length < descriptors, sockets.filter((each) => each.deref()).length)`
      const { stdout, stderr } = await runNode(t, ['--expose-gc', ...script(code)])
      t.same({ stdout, stderr }, { stdout: '0 true 0\n', stderr: '' })
    },
  )
}
