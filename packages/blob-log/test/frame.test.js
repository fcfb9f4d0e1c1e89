import { fillPrefix, frameLength, isIntact, PREFIX_BYTES, readBlob } from '@millrace/blob-log/frame'
import { SEED } from '@millrace/test-harness'
import fc from 'fast-check'
import t from 'tap'
import { logOf } from './reference.js'

const viewOf = ({ buffer, byteOffset, length }) => new DataView(buffer, byteOffset, length)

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
  for (const bytes of damaged) {
    t.same([readBlob(bytes, 4), isIntact(viewOf(bytes), 4)], [undefined, false])
  }
})

t.test('a frame of any length is intact until a bit flips', async (t) => {
  const blobs = fc.uint8Array({ minLength: 1, maxLength: 400, size: 'max' })
  const property = fc.property(blobs, fc.nat(), (blob, n) => {
    const log = logOf([blob])
    const before = isIntact(viewOf(log), 4)
    log[4 + ((n >> 3) % (log.length - 4))] ^= 1 << (n & 7)
    return before && !isIntact(viewOf(log), 4)
  })
  t.doesNotThrow(() => fc.assert(property, { seed: SEED, numRuns: 500 }))
})
