import { once } from 'node:events'
import { createWriteStream } from 'node:fs'
import { Transform, type Writable } from 'node:stream'
import { finished } from 'node:stream/promises'
import { crc32 } from 'node:zlib'
import { AppendStream } from '@millrace/append-stream'
import { BlobLogDecoder, BlobLogEncoder } from '@millrace/blob-log'
import CRC32 from 'crc-32'
import { decode } from 'length-prefixed-stream'
import type { Benchmark, Side } from '../benchmark.js'
import { expectFile, pick, records, timeAndCheck } from '../data.js'
import { chunked } from './read.js'

function frame(blob: Buffer, crc: number): Buffer {
  const framed = Buffer.allocUnsafe(8 + blob.length)
  framed.writeUInt32BE(crc, 0)
  framed.writeUInt32BE(blob.length, 4)
  blob.copy(framed, 8)
  return framed
}

export const framed = (blobs: Buffer[]): Buffer[] => blobs.map((blob) => frame(blob, crc32(blob)))

const plainTransform = (checksum: (blob: Buffer) => number) => (): Transform =>
  new Transform({
    writableObjectMode: true,
    transform: (blob, _encoding, done) => done(null, frame(blob, checksum(blob))),
  })

async function feed(stream: Writable, items: Buffer[], count: number): Promise<void> {
  for (let i = 0; i < count; i++) if (!stream.write(pick(items, i))) await once(stream, 'drain')
  stream.end()
}

type OpenFile = (path: string) => Writable

/** Every side writes to the same kind of file stream, so that only the encoders differ. */
function encoding(size: number, openFile: OpenFile, makeEncoder: () => Transform): Side {
  return async (trial) => {
    const blobs = records(size)
    const file = await trial.time(async () => {
      const encoder = makeEncoder()
      const file = encoder.pipe(openFile(trial.file), { end: false })
      await Promise.all([feed(encoder, blobs, trial.count), finished(encoder)])
      await new Promise((written) => file.write('', written))
      return file
    })
    await finished(file.end())
    await expectFile(trial.file, framed(blobs), trial.count)
  }
}

function encoders(size: number, openFile: OpenFile): Benchmark['sides'] {
  const side = (make: () => Transform): Side => encoding(size, openFile, make)
  return {
    '@millrace/blob-log': side(() => new BlobLogEncoder() as unknown as Transform),
    'plain Transform, crc-32': side(plainTransform((blob) => CRC32.buf(blob) >>> 0)),
    'plain Transform, zlib.crc32': side(plainTransform(crc32)),
  }
}

const blobs = records(64)

const blobLogDecoding: Side = (trial) =>
  timeAndCheck(trial, blobs, async (onData) => {
    const decoder = chunked(framed(blobs), trial.count).pipe(new BlobLogDecoder({ header: false }))
    await once(
      decoder.on('data', (entry) => onData(entry.data)),
      'end',
    )
  })

const lengthPrefixedDecoding: Side = (trial) =>
  timeAndCheck(trial, blobs, async (onData) => {
    const frames = blobs.map((blob) => Buffer.concat([Buffer.of(blob.length), blob]))
    const decoder = chunked(frames, trial.count).pipe(decode())
    await once(
      decoder.on('data', (data) => onData(data)),
      'end',
    )
  })

export const coding: Benchmark[] = [
  {
    name: 'encode-small',
    title: 'Encode 2 million 64 B blobs into an AppendStream',
    count: 2_000_000,
    counted: { count: 100_000, against: { 'plain Transform, crc-32': undefined } },
    sides: encoders(64, (path) => new AppendStream(path)),
    targets: { 'plain Transform, crc-32': 3 },
  },
  {
    name: 'encode-large',
    title: 'Encode 5,000 blobs of 64 KiB into fs.createWriteStream',
    count: 5000,
    sides: encoders(64 * 1024, (path) => createWriteStream(path)),
    targets: { 'plain Transform, crc-32': 1.5 },
  },
  {
    name: 'decode',
    title: 'Decode a million 64 B blobs, CRCs checked',
    count: 1_000_000,
    counted: { count: 200_000, against: { 'length-prefixed-stream (no CRC)': undefined } },
    sides: {
      '@millrace/blob-log': blobLogDecoding,
      'length-prefixed-stream (no CRC)': lengthPrefixedDecoding,
    },
    targets: { 'length-prefixed-stream (no CRC)': 0.95 },
  },
]
