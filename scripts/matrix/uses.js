// A small use of each public package, valid both as JavaScript and as strict TypeScript.
export const USES = {
  writable: {
    imports: { writable: '{ Writable }' },
    body: `
      const { createWriteStream } = await import('node:fs')
      const writable = new Writable(createWriteStream('written'), { stallTimeout: 10000 })
      if (!(await writable.write(['a', Buffer.of(98)])) || !(await writable.end())) throw writable.error`,
  },
  readable: {
    imports: { readable: '{ Readable }' },
    body: `
      const { createReadStream } = await import('node:fs')
      const readable = new Readable(createReadStream('package.json'))
      if ((await readable.read(1))?.toString() !== '{') throw new Error('wrong bytes')`,
  },
  net: {
    imports: { net: '{ connect, serve }' },
    body: `
      const server = await serve({ host: '127.0.0.1', port: 0 }, async ({ input, output }) => {
        for await (const frame of input.frames()) await output.writeFrame(frame)
      })
      const client = await connect({ host: '127.0.0.1', port: server.port, timeout: 10000 })
      await client.output.writeFrame(Buffer.from('ping'))
      if ((await client.input.readFrame())?.toString('utf8') !== 'ping') throw new Error('wrong reply')
      if (!(await client.close())) throw client.error
      await server.close()`,
  },
  'append-stream': {
    imports: {
      'append-stream': 'AppendStream',
      'append-stream/rotating': '{ RotatingStream }',
      'append-stream/pino': 'createTransport',
    },
    body: `
      const { pipeline } = await import('node:stream/promises')
      await pipeline(['a'], new AppendStream('appended', { lazy: true }))
      const stream = AppendStream('appended', (error) => { if (error) throw error })
      await stream.append('b')
      await stream.close()
      const rotating = new RotatingStream('rotated', { maxBytes: 1, keep: { files: 1 }, gzip: true })
      let finished = ''
      rotating.on('rotate', (path) => { finished = path }).write('a')
      await rotating.end('b').close()
      if (!finished.endsWith('.gz')) throw new Error('not rotated')
      await pipeline(['a line'], createTransport({ path: 'transported', maxBytes: '1k' }))`,
  },
  log: {
    imports: { log: '{ Log }', 'log/tests': 'tests' },
    body: `
      const log = await Log.open('a-log', { encoding: 'utf8' })
      const seq = await log.append('text')
      if ((await log.get(seq))?.value.length !== 4 || tests.length !== 2) throw new Error('wrong')
      await log.close()`,
  },
  'transactional-log': {
    imports: { 'transactional-log': '{ TransactionalLog }' },
    body: `
      const log = new TransactionalLog('transactions')
      const id = await log.writeTransaction([1, 2])
      for await (const { blocks } of log.readTransactions(id - 1)) if (blocks.length !== 2) throw blocks
      await log.close()`,
  },
  'replicated-log': {
    imports: { 'replicated-log': 'replicatedLog' },
    body: `
      const member = replicatedLog({ id: 'a', clusterSize: 1, channel: { name: 'file', directory: 'replicated' } })
      member.on('committed', (entry, index) => { if (entry.term < 1 || index < 0) throw entry })
      if ((await member.append('text')) !== member.getCommitIndex()) throw new Error('wrong')
      if (replicatedLog.enhanceServerForSocketIOChannel.length !== 1) throw new Error('no server')
      await member.close()`,
  },
  conference: {
    imports: { conference: 'Conference' },
    body: `
      const conference = new Conference()
      conference.arrive('a')
      conference.map('key', 1)
      if (conference.reduce('key', 'a', 2).flatMap(Conference.toArray).length !== 1) throw new Error('wrong')`,
  },
  keys: {
    imports: { keys: '{ serveKeys }' },
    body: `
      const server = await serveKeys({ channel: { name: 'memory' }, port: 0 })
      if ((await fetch(server.url + '/v2/keys/a', { method: 'PUT' })).status !== 201) throw new Error('wrong')
      await server.close()`,
  },
  flow: {
    imports: { flow: '{ cadence, coalesce, ff, rescue }' },
    body: `
      const { promisify } = await import('node:util')
      const one = await promisify(cadence((async) => async(() => async()(null, 1))))()
      const f = ff(() => { f.pass(coalesce(null, one)) })
      const { code } = rescue(Object.assign(new Error(), { code: 'A' }), [Error, { code: 'A' }])
      if ((await f) !== 1 || code.length !== 1) throw new Error('wrong')`,
  },
  signal: {
    imports: { signal: '{ subscribe, subscribers }' },
    body: `
      subscribe('a.*', 'listener')
      if (subscribers(['a', 'b'])[0] !== 'listener') throw new Error('wrong')`,
  },
  'blob-log': {
    imports: {
      'blob-log': '{ BlobLogDecoder, BlobLogEncoder }',
      'blob-log/append-blob': '{ appendBlob }',
      'blob-log/file': '{ BlobLogFile }',
      'blob-log/web': '{ BlobLogDecoderStream, BlobLogEncoderStream }',
    },
    body: `
      const { createReadStream, createWriteStream } = await import('node:fs')
      const { pipeline } = await import('node:stream/promises')
      await pipeline([Buffer.of(1)], new BlobLogEncoder(1), createWriteStream('blobs'))
      await appendBlob('blobs', createReadStream('package.json'))
      let last = 0
      for await (const blob of createReadStream('blobs').pipe(new BlobLogDecoder())) last = blob.index
      if (last !== 2) throw new Error('wrong blobs')
      const file = await BlobLogFile.open('blobs')
      if ((await file.append(Buffer.of(1))) !== file.lastIndex) throw new Error('wrong index')
      for await (const { offset } of file.read()) if (offset < 4) throw new Error('wrong offset')
      await file.close()
      const encoded = new Blob(['web']).stream().pipeThrough(new BlobLogEncoderStream(1))
      const { value } = await encoded.pipeThrough(new BlobLogDecoderStream()).getReader().read()
      if (value?.data.toString('utf8') !== 'web') throw new Error('wrong blob from Web streams')`,
  },
}
