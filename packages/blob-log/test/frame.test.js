import { fillPrefix, frameLength, PREFIX_BYTES, readBlob } from '@millrace/blob-log/frame'
import t from 'tap'
import { logOf } from './reference.js'

t.test('frames are made and read as the format says', async (t) => {
  t.same(fillPrefix(Buffer.from('........abc')), logOf(['abc'], null))
  t.throws(() => fillPrefix(Buffer.alloc(PREFIX_BYTES)), { code: 'BLOB_LOG_EMPTY' })
  const log = logOf(['abc'])
  t.same([frameLength(log, 4), frameLength(log, 8), `${readBlob(log, 4)}`], [11, 8, 'abc'])
  const damaged = [
    log.subarray(0, 14),
    log.subarray(0, 6),
    Buffer.alloc(20),
    Buffer.from(log).fill(0, 14),
  ]
  for (const bytes of damaged) t.equal(readBlob(bytes, 4), undefined)
})
