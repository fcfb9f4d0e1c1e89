import { Batch, dropBytes } from '../batch.js'

/** A batch that remembers its writes, so that it can be divided between files. */
export class DivisibleBatch extends Batch {
  /** The length in bytes of each write. */
  readonly lengths: number[] = []
  /** When each write was accepted. */
  readonly times: number[] = []
  /** The first write that is not yet whole in a file, and how many of its bytes are there. */
  next = 0
  begun = 0
  /** Whether the first write is text that ends with a line break. */
  isLines = false
  /** Reading the clock costs as much as the rest of a write, so by size alone it is read once. */
  readonly #sharedTime: number | undefined

  constructor(timesEachWrite: boolean) {
    super()
    this.#sharedTime = timesEachWrite ? undefined : Date.now()
  }

  override add(data: string | Uint8Array, bytes: number): void {
    if (bytes === 0) return
    if (this.lengths.push(bytes) === 1)
      this.isLines = typeof data === 'string' && data.endsWith('\n')
    this.times.push(this.#sharedTime ?? Date.now())
    super.add(data, bytes)
  }

  /** Gives the next `bytes` bytes that are to be written, without copying them. */
  peek(bytes: number): Uint8Array[] {
    const parts: Uint8Array[] = []
    for (let [i, left] = [0, bytes]; left > 0; i++) {
      parts.push((this.pieces()[i] as Uint8Array).subarray(0, left))
      left -= (parts[i] as Uint8Array).length
    }
    return parts
  }

  /** Notes that the next `bytes` bytes are in a file. */
  advance(bytes: number): void {
    dropBytes(this.pieces(), bytes)
    ;[this.next, this.begun] = this.#positionAfter(bytes)
  }

  /** How many bytes of an incomplete write would be in the file after the next `bytes` bytes. */
  tornAfter(bytes: number): number {
    return Math.min(bytes, this.#positionAfter(bytes)[1])
  }

  #positionAfter(bytes: number): [next: number, begun: number] {
    let [next, left] = [this.next, this.begun + bytes]
    while (left >= (this.lengths[next] ?? Infinity)) left -= this.lengths[next++] as number
    return [next, left]
  }
}
