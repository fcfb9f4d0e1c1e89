import fs, { createReadStream } from 'node:fs'
import { stat } from 'node:fs/promises'
import { resolve } from 'node:path'
import { pipeline } from 'node:stream'
import { BlobLogDecoder } from '@millrace/blob-log'
import { Disk } from '../disk/disk.js'
import { Catalog } from '../reading/catalog.js'
import { Follower } from '../reading/follower.js'
import { Scan } from '../recovery/scan.js'
import type { Output, Printed } from './output.js'

export interface Summary {
  firstSeq: number
  lastSeq: number
  records: number
  bytes: number
  segments?: number
  /** What follows the last whole batch: a write in progress, or one that the next writer will cut. */
  tornBytes?: number
}

/** The blobs of a plain blob-log, many at a time. Damage is thrown after all those before it. */
export async function* blobsOf(path: string): AsyncGenerator<Printed[]> {
  const maxBlobBytes = Math.max((await stat(path)).size, 64 * 1024 * 1024)
  const decoder = new BlobLogDecoder({ maxBlobBytes })
  pipeline(createReadStream(path), decoder, () => {}) // the loop throws the same error
  let batch: Printed[] = []
  let bytes = 0
  try {
    for await (const { index, data } of decoder) {
      batch.push({ seq: index, value: data })
      bytes += 8 + data.length
      if (bytes < 64 * 1024) continue
      yield batch
      batch = []
      bytes = 0
    }
  } catch (error) {
    yield batch
    ;(error as Error).message = `${path}: ${(error as Error).message}`
    throw error
  }
  yield batch
}

export async function inspectFile(path: string, output: Output): Promise<Summary> {
  const { size } = await stat(path)
  let [lastSeq, records, done] = [0, 0, 0]
  for await (const batch of blobsOf(path)) {
    for (const { value } of batch) done += 8 + value.length
    records += batch.length
    lastSeq = batch.at(-1)?.seq ?? lastSeq
    output.progress(done, size)
  }
  return { firstSeq: lastSeq - records + 1, lastSeq, records, bytes: size }
}

/** Opening checks the last segment; `everyByte` checks the others too. */
export async function inspectLog(
  path: string,
  output: Output,
  everyByte: boolean,
): Promise<Summary> {
  const disk = new Disk(fs)
  const catalog = new Catalog(disk)
  const follower = new Follower(resolve(path), disk, catalog)
  await follower.catchUp()
  const { segments } = catalog
  for (const [i, segment] of everyByte ? segments.slice(0, -1).entries() : []) {
    const scan = new Scan(segment.path, segment.firstSeq)
    try {
      await catalog.scan(scan)
    } catch (error) {
      await follower.catchUp()
      if (catalog.find(segment.firstSeq)) throw error
      continue // a writer has trimmed it meanwhile
    }
    if (!scan.seal || scan.end !== scan.size) throw scan.damage()
    output.progress(i + 1, segments.length)
  }
  const { lastSeq, tail } = follower
  const firstSeq = catalog.segments[0]?.firstSeq ?? 1
  const tornBytes = tail ? tail.size - tail.end : 0
  const bytes = catalog.segments.reduce((sum, { size }) => sum + size, tornBytes)
  return {
    firstSeq,
    lastSeq,
    records: lastSeq - firstSeq + 1,
    bytes,
    segments: catalog.segments.length,
    tornBytes,
  }
}
