// Synchronous parsers and encoders, for the servers whose library has none.
import { checkLength } from './limits.js'

export const PREFIX_BYTES = 4
const LF = 0x0a
const CR = 0x0d
const EMPTY = Buffer.alloc(0)

export interface Parser<Message> {
  /** Gives the messages that `chunk` completes, and keeps the bytes after them. */
  push(chunk: Buffer): Message[]
}

/** Parses frames, each a 32-bit big-endian length followed by that many bytes. */
export class FrameParser implements Parser<Buffer> {
  #rest: Buffer = EMPTY

  push(chunk: Buffer): Buffer[] {
    const bytes = this.#rest.length > 0 ? Buffer.concat([this.#rest, chunk]) : chunk
    const frames: Buffer[] = []
    let start = 0
    while (start + PREFIX_BYTES <= bytes.length) {
      const end = start + PREFIX_BYTES + checkLength(bytes.readUInt32BE(start))
      if (end > bytes.length) break
      frames.push(bytes.subarray(start + PREFIX_BYTES, end))
      start = end
    }
    this.#rest = start < bytes.length ? bytes.subarray(start) : EMPTY
    return frames
  }
}

/** Parses lines that end in LF or CRLF, as bytes. */
export class LineParser implements Parser<Buffer> {
  #rest: Buffer = EMPTY

  push(chunk: Buffer): Buffer[] {
    const bytes = this.#rest.length > 0 ? Buffer.concat([this.#rest, chunk]) : chunk
    const lines: Buffer[] = []
    let start = 0
    for (let lf = bytes.indexOf(LF); lf !== -1; lf = bytes.indexOf(LF, start)) {
      const end = lf > start && bytes[lf - 1] === CR ? lf - 1 : lf
      lines.push(bytes.subarray(start, start + checkLength(end - start)))
      start = lf + 1
    }
    this.#rest = checkLength(bytes.length - start) > 0 ? bytes.subarray(start) : EMPTY
    return lines
  }
}

export function encodeFrames(payloads: Uint8Array[]): Buffer {
  let length = 0
  for (const payload of payloads) length += PREFIX_BYTES + payload.length
  const bytes = Buffer.allocUnsafe(length)
  let offset = 0
  for (const payload of payloads) {
    offset = bytes.writeUInt32BE(payload.length, offset)
    bytes.set(payload, offset)
    offset += payload.length
  }
  return bytes
}

/** The reply to each line. */
export const OK = '+OK\r\n'

export const answerLines = (lines: Buffer[]): string => OK.repeat(lines.length)
