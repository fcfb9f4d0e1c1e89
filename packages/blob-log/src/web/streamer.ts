import type { BlobHandler } from '../parser.js'
import type { Bytes, StreamedBlobEntry } from './types.js'

const BLOB_QUEUE = { highWaterMark: 64 * 1024, size: (piece: Bytes) => piece.length }

/** The blob in progress. It has no controller once its reader has cancelled it. */
interface OpenBlob {
  controller?: ReadableStreamDefaultController<Bytes> | undefined
}

/** Gives each blob as a Web stream, as soon as its prefix has arrived. */
export class WebStreamer implements BlobHandler {
  readonly #push: (entry: StreamedBlobEntry) => void
  readonly #onRoom: () => void
  #blob: OpenBlob | undefined

  constructor(push: (entry: StreamedBlobEntry) => void, onRoom: () => void) {
    this.#push = push
    this.#onRoom = onRoom
  }

  get inBlob(): boolean {
    return this.#blob !== undefined
  }

  /** Whether the current blob's reader is behind. */
  get full(): boolean {
    return (this.#blob?.controller?.desiredSize ?? 1) <= 0
  }

  begin(index: number, crc: number, length: number): void {
    const blob: OpenBlob = {}
    const stream = new ReadableStream<Bytes>(
      {
        start: (controller) => {
          blob.controller = controller
        },
        pull: this.#onRoom,
        cancel: () => {
          blob.controller = undefined
          this.#onRoom()
        },
      },
      BLOB_QUEUE,
    )
    this.#blob = blob
    this.#push({ index, crc, length, stream })
  }

  piece(piece: Buffer, last: boolean): void {
    const controller = this.#blob?.controller
    controller?.enqueue(piece as Bytes)
    if (!last) return
    this.#blob = undefined
    controller?.close()
  }

  abort(reason: unknown): void {
    this.#blob?.controller?.error(reason ?? cancelledError())
  }
}

function cancelledError(): Error {
  const message = 'The decoder was stopped before the end of this blob'
  return Object.assign(new Error(message), { code: 'ERR_STREAM_PREMATURE_CLOSE' })
}
