import { BlobLogEncoder } from '@millrace/blob-log'
import t from 'tap'

t.test(
  'the longest blob, which cannot share a buffer with its prefix, is not copied',
  async (t) => {
    const blob = Buffer.alloc(2 ** 32 - 1) // never written to, so it takes no memory
    const chunks = []
    const encoder = new BlobLogEncoder().on('data', (chunk) => chunks.push(chunk))
    await new Promise((resolve, reject) => encoder.on('end', resolve).on('error', reject).end(blob))
    // CRC-32 has a period of 2^32 - 1, so the CRC of that many zeros is 0.
    t.equal(chunks[0].toString('hex'), '00000000ffffffff')
    t.same(
      [chunks.length, chunks[1].buffer === blob.buffer, chunks[1].length],
      [2, true, blob.length],
    )
  },
)
