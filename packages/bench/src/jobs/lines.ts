import { createReadStream } from 'node:fs'
import { writeFile } from 'node:fs/promises'
import { createInterface } from 'node:readline'
import type { Readable as NodeReadable } from 'node:stream'
import { Readable } from '@millrace/readable'
import type { Benchmark, Side } from '../benchmark.js'
import { expectSame, inPieces, pick, records } from '../data.js'

type Line = string | Buffer
type ReceiveLines = (stream: NodeReadable, onLine: (line: Line) => void) => Promise<void>

const LINE_BYTES = 53

/** Times a run that counts the lines, then compares each line in a second run. */
function linesFromFile(receive: ReceiveLines, ending = ''): Side {
  return async (trial) => {
    const lines = records(LINE_BYTES)
    await writeFile(trial.file, inPieces(lines, trial.count, 2 ** 20))
    let length = 0
    await trial.time(() =>
      receive(createReadStream(trial.file), (line) => {
        length += line.length + ending.length
      }),
    )
    expectSame(length, trial.count * LINE_BYTES)
    const expected = lines.map(String)
    let count = 0
    await receive(createReadStream(trial.file), (line) =>
      expectSame(`${line}${ending}`, pick(expected, count++)),
    )
    expectSame(count, trial.count)
  }
}

function iterated(open: (stream: NodeReadable) => AsyncIterable<string>): Side {
  return linesFromFile(async (stream, onLine) => {
    for await (const line of open(stream)) onLine(line)
  }, '\n')
}

const readline = iterated((input) => createInterface({ input, crlfDelay: Infinity }))

const untilNewline: ReceiveLines = async (stream, onLine) => {
  const readable = new Readable(stream)
  for (let line = await readable.readUntil('\n'); line; line = await readable.readUntil('\n')) {
    onLine(line)
  }
}

export const lines: Benchmark[] = [
  {
    name: 'lines',
    title: 'A million 53 B lines of a file, as strings from lines()',
    count: 1_000_000,
    sides: {
      '@millrace/readable': iterated((stream) => new Readable(stream).lines()),
      'readline, for await': readline,
    },
    targets: { 'readline, for await': 1.3 },
    counted: { count: 300_000, against: { 'readline, for await': 1.3 } },
  },
  {
    name: 'lines-until',
    title: 'A million 53 B lines of a file, as bytes from readUntil()',
    count: 1_000_000,
    sides: { '@millrace/readable': linesFromFile(untilNewline), 'readline, for await': readline },
    targets: { 'readline, for await': 1 },
    counted: { count: 300_000, against: { 'readline, for await': 1 } },
  },
]
