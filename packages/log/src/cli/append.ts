import { createReadStream } from 'node:fs'
import { stat } from 'node:fs/promises'
import { Log } from '../log.js'
import { type Call, count } from './arguments.js'
import type { Output } from './output.js'

const MAX_LINE_BYTES = 16 * 1024 * 1024

/** The lines of each chunk, without their "\n". Nothing is decoded, and "\r" stays. */
async function* lines(name: string, chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer[]> {
  let parts: Buffer[] = []
  let held = 0
  let number = 1
  for await (const chunk of chunks) {
    const found: Buffer[] = []
    let start = 0
    for (let end = chunk.indexOf(0x0a); end !== -1; end = chunk.indexOf(0x0a, start)) {
      if (held + end - start > MAX_LINE_BYTES) break
      const part = chunk.subarray(start, end)
      found.push(held > 0 ? Buffer.concat([...parts, part]) : part)
      parts = []
      held = 0
      start = end + 1
    }
    parts.push(chunk.subarray(start))
    held += chunk.length - start
    number += found.length
    yield found
    if (held > MAX_LINE_BYTES) throw new Error(`line ${number} of ${name} is longer than 16 MiB`)
  }
  if (held > 0) yield [Buffer.concat(parts)]
}

export async function append({ path, operands, options }: Call, output: Output): Promise<void> {
  const type = count('--type', options.type, 0, 255)
  const segmentBytes = count('--segment-bytes', options['segment-bytes'], 1)
  const names = operands.length > 0 ? operands : ['-']
  // First, so that a misspelt name does not leave the job half done.
  let total = 0
  for (const name of names) {
    const stats = name === '-' ? undefined : await stat(name)
    if (stats?.isDirectory()) throw new Error(`${name} is a folder; give files of lines`)
    total += stats?.isFile() ? stats.size : Number.NaN
  }

  const log = await Log.open(path, { segmentBytes, maxRecordBytes: MAX_LINE_BYTES })
  const { recovery, lastSeq: before } = log
  if (recovery) {
    output.note(`cut a torn tail of ${recovery.bytes} bytes, kept in ${recovery.savedAs}`)
  }
  try {
    let done = 0
    for (const name of names) {
      const chunks = name === '-' ? process.stdin : createReadStream(name)
      for await (const batch of lines(name === '-' ? 'stdin' : name, chunks)) {
        await Promise.all(batch.map((line) => log.append(line, { type })))
        for (const line of batch) done += line.length + 1
        output.progress(done, total)
      }
    }
  } catch (error) {
    ;(error as Error).message += ` (${log.lastSeq - before} lines were appended before this)`
    throw error
  } finally {
    await log.close()
  }
  const facts = { appended: log.lastSeq - before, firstSeq: before + 1, lastSeq: log.lastSeq }
  const range = facts.appended > 0 ? `, ${facts.firstSeq} to ${facts.lastSeq}` : ''
  await output.result(facts, `Appended ${facts.appended} records${range}`)
}
