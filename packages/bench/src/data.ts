import { createReadStream } from 'node:fs'
import { crc32 } from 'node:zlib'

/** A run's records, of which the `i`th is `items[i & MASK]`. They differ, so a swap shows. */
export const MASK = 255

export function records(size: number): Buffer[] {
  return Array.from({ length: MASK + 1 }, (_, i) =>
    Buffer.alloc(size, `record ${i} of the run; `).fill('\n', size - 1),
  )
}

export const pick = <T>(items: T[], i: number): T => items[i & MASK] as T

/** The first `count` records, end to end, in pieces of at most `size` bytes. */
export function* inPieces(items: Buffer[], count: number, size: number): Generator<Buffer> {
  const cycle = Buffer.concat(items)
  const block = Buffer.alloc(cycle.length + size, cycle)
  const total = (count * cycle.length) / items.length
  for (let at = 0; at < total; at += size) {
    const start = at % cycle.length
    yield block.subarray(start, start + Math.min(size, total - at))
  }
}

/** The length and CRC-32 of all the bytes added. */
export class Digest {
  #length = 0
  #crc = 0

  static async of(chunks: Iterable<Buffer> | AsyncIterable<Buffer>): Promise<string> {
    const digest = new Digest()
    for await (const chunk of chunks) digest.add(chunk)
    return `${digest}`
  }

  add(chunk: Buffer): void {
    this.#length += chunk.length
    this.#crc = crc32(chunk, this.#crc)
  }

  toString(): string {
    return `${this.#length} bytes with CRC ${this.#crc}`
  }
}

export function expectSame(actual: unknown, expected: unknown): void {
  if (actual !== expected) throw new Error(`Expected ${expected}, but got ${actual}`)
}

export async function expectRecords(actual: string, items: Buffer[], count: number): Promise<void> {
  expectSame(actual, await Digest.of(inPieces(items, count, 2 ** 20)))
}

export async function expectFile(path: string, items: Buffer[], count: number): Promise<void> {
  await expectRecords(await Digest.of(createReadStream(path)), items, count)
}

/**
 * Times `consume` with a listener that only counts, then runs it again with one that reads every
 * byte: a checksum of small pieces would cost more than the work that is being measured.
 */
export async function timeAndCheck(
  trial: { count: number; time(work: () => Promise<void>): Promise<void> },
  items: Buffer[],
  consume: (onData: (data: Buffer) => void) => Promise<void>,
): Promise<void> {
  let length = 0
  await trial.time(() =>
    consume((data) => {
      length += data.length
    }),
  )
  expectSame(length, trial.count * pick(items, 0).length)
  const digest = new Digest()
  await consume((data) => digest.add(data))
  await expectRecords(`${digest}`, items, trial.count)
}

/** Has `workers` do the steps from 0 to `count - 1` between them, each awaiting its own. */
export async function inParallel(
  workers: number,
  count: number,
  step: (i: number) => Promise<unknown>,
): Promise<void> {
  let next = 0
  const work = async (): Promise<void> => {
    while (next < count) await step(next++)
  }
  await Promise.all(Array.from({ length: workers }, work))
}
