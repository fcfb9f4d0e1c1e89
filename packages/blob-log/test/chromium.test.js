import { EventEmitter, once } from 'node:events'
import { buffer } from 'node:stream/consumers'
import { needs, openPage } from '@millrace/test-harness'
import t from 'tap'
import { logOf, uint32 } from './reference.js'

const TEXTS = ['first', 'é漢😀'.repeat(40_000), 'last']
const LOG = logOf(TEXTS)
const BLOBS = TEXTS.map((text, i) => ({ index: i + 1, type: 'Uint8Array', text }))
const FRAMES = Buffer.concat(
  ['', ...TEXTS].flatMap((text) => [uint32(Buffer.byteLength(text)), Buffer.from(text)]),
)

t.test('a page in Chromium', needs('chromium'), async (t) => {
  const server = new EventEmitter()
  const routes = {
    '/log': (response) => response.end(LOG),
    '/cut-log': (response) => response.end(LOG.subarray(0, -1)),
    '/endless-log': (response) => response.on('close', () => server.emit('left')).write(LOG),
    '/frames': (response) => response.end(FRAMES),
    '/cut-frames': (response) => response.end(FRAMES.subarray(0, -1)),
    '/next': (response) => server.emit('next', response.end()),
    async '/events'(response) {
      response.setHeader('content-type', 'text/event-stream').write('data: één\n\n')
      await once(server, 'next')
      response.write('data: two\r\n\r\n')
      await once(server, 'next')
      response.end(': bye')
    },
    async '/upload'(response, request) {
      server.emit('upload', await buffer(request))
      response.end()
    },
  }
  const page = await openPage(
    t,
    new URL('fixtures/page.js', import.meta.url),
    (request, response) => routes[request.url](response, request),
  )

  t.test('reads a blob-log, whole and streamed', async (t) => {
    t.strictSame(await page.call('readLog', '/log'), { blobs: BLOBS })
    t.strictSame(await page.call('readLog', '/log', { stream: true }), { blobs: BLOBS })
  })

  t.test('gets the good blobs of a cut log, and then the error', async (t) => {
    t.strictSame(await page.call('readLog', '/cut-log'), {
      blobs: BLOBS.slice(0, 2),
      error: { code: 'BLOB_LOG_TRUNCATED', index: 3, offset: logOf(TEXTS.slice(0, 2)).length },
    })
  })

  t.test('closes the connection when it stops reading', async (t) => {
    const left = once(server, 'left')
    t.equal(await page.call('readFirstBlob', '/endless-log'), 'first')
    await left
  })

  t.test('reads an event stream as it arrives', async (t) => {
    t.strictSame(await page.call('readEvents'), ['data: één', '', 'data: two', '', ': bye'])
  })

  t.test('reads frames, and never a cut one', async (t) => {
    const frames = ['', ...TEXTS]
    t.strictSame(await page.call('readFrames', '/frames'), { frames, failed: false })
    t.strictSame(await page.call('readFrames', '/cut-frames'), {
      frames: frames.slice(0, -1),
      failed: true,
    })
  })

  t.test('writes a blob-log through a Writable', async (t) => {
    const uploaded = once(server, 'upload')
    t.equal(await page.call('uploadLog', TEXTS), true)
    t.ok((await uploaded)[0].equals(LOG))
    t.strictSame(await page.call('writeAfterCancel'), { written: false, message: 'gone' })
  })
})
