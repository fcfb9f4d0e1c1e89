// These types must also compile in a project that has no types for Node.js.

/** A Buffer where that class exists, and a Uint8Array elsewhere. */
export type Bytes = typeof globalThis extends { Buffer: { alloc(size: number): infer NodeBuffer } }
  ? NodeBuffer
  : Uint8Array

export interface BlobEntry {
  /** The blob's sequence number. */
  index: number
  crc: number
  length: number
  data: Bytes
}

export interface StreamedBlobEntry extends Omit<BlobEntry, 'data'> {
  /** Read it or cancel it: the decoder waits. It ends only if the CRC is right. */
  stream: ReadableStream<Bytes>
}
