import { ignore } from '../errors.js'
import { RECORD_OVERHEAD, viewOf, writeRecord } from '../format/blobs.js'

const FIRST_SLAB_BYTES = 64 * 1024
const LARGEST_SLAB_BYTES = 1024 * 1024
const NO_SLAB: Buffer = Buffer.alloc(0)
const NO_FRAMES = viewOf(NO_SLAB)

/** First slabs of finished groups, so that a steady run of small groups allocates none. */
const spareSlabs: Buffer[] = []
const MAX_SPARE_SLABS = 4

/** The appends that share one write, one sync and one time, with the bytes that they come to. */
export class Group {
  /** The first sequence number of the segment that it goes to. */
  readonly segmentSeq: number
  /** Whether it is synced before its appends resolve. */
  sync: boolean
  /** False once it takes no more bytes. */
  isOpen = true
  /** The time of its records, fixed by the first of them. */
  time: number | undefined
  /** The last number used by this group or an earlier one. */
  lastSeq: number
  /** How much of `maxBufferedBytes` its records take. */
  recordBytes = 0
  resolve: () => void = ignore
  reject: (error: Error) => void = ignore

  #done: Promise<void> | undefined
  /** The first number of each append that is no batch, in call order. */
  readonly #firstSeqs: number[] = []
  #resolved = 0
  readonly #fullSlabs: Buffer[] = []
  #firstSlab: Buffer | undefined
  #slab = NO_SLAB
  #frames = NO_FRAMES
  #used = 0

  constructor(segmentSeq: number, lastSeq: number, sync: boolean) {
    this.segmentSeq = segmentSeq
    this.lastSeq = lastSeq
    this.sync = sync
  }

  /** A group that holds only marks or a seal has no appends to settle. */
  get hasAppends(): boolean {
    return this.#done !== undefined
  }

  addRecord(kind: number, type: number, seq: number, value: Uint8Array): void {
    const bytes = RECORD_OVERHEAD + value.length
    const at = this.#reserve(bytes)
    writeRecord(this.#slab, this.#frames, at, kind, type, seq, value)
    this.recordBytes += bytes
  }

  addFrame(frame: Buffer): void {
    const at = this.#reserve(frame.length)
    this.#slab.set(frame, at)
  }

  /** Notes an append of these numbers. Resolves to `firstSeq` when the group is acknowledged. */
  acknowledge(firstSeq: number, lastSeq: number): Promise<number> {
    this.#firstSeqs.push(firstSeq)
    return this.#doneUpTo(lastSeq).then(this.#nextResult)
  }

  /** Resolves to all the numbers, in as many steps as `acknowledge`, so appends settle in call order. */
  acknowledgeBatch(firstSeq: number, lastSeq: number): Promise<number[]> {
    const length = lastSeq - firstSeq + 1
    return this.#doneUpTo(lastSeq).then(() => Array.from({ length }, (_, i) => firstSeq + i))
  }

  pieces(): Buffer[] {
    return this.#used === 0 ? [] : [...this.#fullSlabs, this.#slab.subarray(0, this.#used)]
  }

  /** Call it once, when no system call can still be reading the pieces. */
  recycle(): void {
    if (this.#firstSlab && spareSlabs.length < MAX_SPARE_SLABS) spareSlabs.push(this.#firstSlab)
    this.#fullSlabs.length = 0
    this.#slab = NO_SLAB
    this.#frames = NO_FRAMES
  }

  #doneUpTo(lastSeq: number): Promise<void> {
    this.lastSeq = lastSeq
    this.#done ??= new Promise((resolve, reject) => {
      this.resolve = resolve
      this.reject = reject
    })
    return this.#done
  }

  /** A promise calls its callbacks in the order they were added, so one function serves all appends. */
  readonly #nextResult = (): number => this.#firstSeqs[this.#resolved++] as number

  /** Gives the place for `bytes` more in `#slab`. A full slab is kept as it is, and never copied. */
  #reserve(bytes: number): number {
    if (this.#used + bytes > this.#slab.length) {
      if (this.#used > 0) this.#fullSlabs.push(this.#slab.subarray(0, this.#used))
      if (this.#slab === NO_SLAB && bytes <= FIRST_SLAB_BYTES) {
        this.#firstSlab = spareSlabs.pop() ?? Buffer.allocUnsafeSlow(FIRST_SLAB_BYTES)
        this.#slab = this.#firstSlab
      } else {
        const doubled = Math.min(2 * this.#slab.length, LARGEST_SLAB_BYTES)
        this.#slab = Buffer.allocUnsafeSlow(Math.max(bytes, doubled))
      }
      this.#frames = viewOf(this.#slab)
      this.#used = 0
    }
    this.#used += bytes
    return this.#used - bytes
  }
}
