import fs from 'node:fs/promises'
import { Readable } from 'node:stream'
import { tempFolder } from '@millrace/test-harness'
import t from 'tap'
import { appendBlobWith } from '../dist/disk/append-blob.js'

for (const method of ['datasync', 'sync']) {
  t.test(`a denied ${method} gets a coded error, and leaves no file`, async (t) => {
    const cause = Object.assign(new Error('denied'), { code: 'ERR_ACCESS_DENIED' })
    const open = async (...args) =>
      Object.assign(await fs.open(...args), { [method]: () => Promise.reject(cause) })
    const folder = tempFolder(t)
    const source = Readable.from([Buffer.from('blob')])
    await t.rejects(appendBlobWith({ open, unlink: fs.unlink }, `${folder}/log`, source), {
      code: 'BLOB_LOG_SYNC_DENIED',
      message: /permission model/,
    })
    t.same(await fs.readdir(folder), [])
  })
}
