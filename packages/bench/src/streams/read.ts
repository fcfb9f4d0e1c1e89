import { createReadStream } from 'node:fs'
import { writeFile } from 'node:fs/promises'
import { Readable as NodeReadable } from 'node:stream'
import { Readable } from '@millrace/readable'
import staccato from 'staccato'
import type { Benchmark, Side } from '../benchmark.js'
import { inPieces, records, timeAndCheck } from '../data.js'

type Receive = (stream: NodeReadable, onData: (data: Buffer) => void) => Promise<void>

/** A stream of the records in 64 KiB chunks that never has to wait for one. */
export function chunked(items: Buffer[], count: number): NodeReadable {
  const pieces = inPieces(items, count, 64 * 1024)
  return new NodeReadable({
    read() {
      this.push(pieces.next().value ?? null)
    },
  })
}

const items = records(64)

function fromFile(receive: Receive): Side {
  return async (trial) => {
    await writeFile(trial.file, inPieces(items, trial.count, 2 ** 20))
    await timeAndCheck(trial, items, (onData) => receive(createReadStream(trial.file), onData))
  }
}

function awaited(
  Wrapper: new (stream: NodeReadable) => { read(size: number): Promise<Buffer | null> },
): Receive {
  return async (stream, onData) => {
    const readable = new Wrapper(stream)
    for (let data = await readable.read(64); data; data = await readable.read(64)) onData(data)
  }
}

const readableLoop: Receive = (stream, onData) =>
  new Promise((resolve) => {
    stream.on('end', resolve).on('readable', () => {
      for (let data = stream.read(64); data; data = stream.read(64)) onData(data)
    })
  })

const sides: Benchmark['sides'] = {
  '@millrace/readable': fromFile(awaited(Readable)),
  staccato: fromFile(awaited(staccato.Readable)),
  "ceiling: 'readable' loop, no promises": fromFile(readableLoop),
}

export const reading: Benchmark[] = [
  {
    name: 'read-file',
    title: "A million awaited read(64) over a file's 64 KiB chunks",
    count: 1_000_000,
    sides,
    targets: { staccato: 7 },
  },
]
