// Reads back what a server has stored in its folder. Both readers check every CRC.
import { createReadStream } from 'node:fs'
import { join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { BlobLogDecoder } from '@millrace/blob-log'
import { Log } from '@millrace/log'
import { STORE } from './store.js'

export async function countBlobs(folder: string): Promise<number> {
  let count = 0
  const decoder = new BlobLogDecoder().on('data', () => count++)
  await pipeline(createReadStream(join(folder, STORE)), decoder)
  return count
}

export async function countRecords(folder: string): Promise<number> {
  const log = await Log.open(join(folder, STORE), { readOnly: true })
  let count = 0
  for await (const batch of log.readBatches()) count += batch.length
  await log.close()
  return count
}
