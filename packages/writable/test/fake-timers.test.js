import { FAKE_TIMERS, outputOf } from '@millrace/test-harness'
import t from 'tap'

const IMPORT = `const { Writable } = await import('${import.meta.resolve('@millrace/writable')}')`

const streams = {
  'a file': `(await import('node:fs')).createWriteStream('file')`,
  'a Web stream': 'new WritableStream()',
  'a stream with no callbacks': `Object.assign(new (await import('node:events')).EventEmitter(), {
    write: (chunk) => true,
    end() { this.emit('finish') },
  })`,
}

for (const [name, stream] of Object.entries(streams)) {
  for (const [when, setUp] of Object.entries({
    before: `${FAKE_TIMERS}\n${IMPORT}`,
    after: `${IMPORT}\n${FAKE_TIMERS}`,
  })) {
    t.test(`a long loop of writes to ${name} ends, timers faked ${when} the import`, async (t) => {
      const code = `${setUp}
        const out = new Writable(${stream}, { stallTimeout: 1000 })
        for (let i = 0; i < 10_000; i++) await out.write('a')
        console.log(await out.flush(), await out.end())`
      t.equal(await outputOf(t, code), 'true true\n')
    })
  }
}
