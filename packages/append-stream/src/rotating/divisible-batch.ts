import { Batch } from '../batch.js'

/** A batch that remembers its writes, so that it can be divided between files. */
export class DivisibleBatch extends Batch {
  /** The length in bytes of each write. */
  readonly lengths: number[] = []
  /** When each write was accepted. */
  readonly times: number[] = []
  /** Reading the clock costs as much as the rest of a write, so by size alone it is read once. */
  readonly #sharedTime: number | undefined
  /** Where the next `take` starts. */
  #piece = 0
  #offset = 0

  constructor(timesEachWrite: boolean) {
    super()
    this.#sharedTime = timesEachWrite ? undefined : Date.now()
  }

  override add(data: string | Uint8Array, bytes: number): void {
    if (bytes === 0) return
    this.lengths.push(bytes)
    this.times.push(this.#sharedTime ?? Date.now())
    super.add(data, bytes)
  }

  /** Gives the next `bytes` bytes, without copying them. */
  take(bytes: number): Pick<Batch, 'pieces'> {
    const all = this.pieces()
    const taken: Uint8Array[] = []
    for (let left = bytes; left > 0; ) {
      const piece = all[this.#piece] as Uint8Array
      const part = piece.subarray(this.#offset, this.#offset + left)
      taken.push(part)
      left -= part.length
      this.#offset += part.length
      if (this.#offset < piece.length) break
      this.#piece++
      this.#offset = 0
    }
    return { pieces: () => taken }
  }
}

/** How many bytes of an incomplete write are in the file. `begun` bytes of the first were there before. */
export function tornBytes(lengths: number[], begun: number, written: number): number {
  let [torn, left] = [begun + written, written]
  for (const length of lengths) {
    if (left < length) break
    left -= length
    torn = left
  }
  return torn
}
