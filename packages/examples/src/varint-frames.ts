// A server of frames that start with their length as a varint, as protobuf and libp2p send them.
import { createServer, type Server } from 'node:net'
import { Readable } from '@millrace/readable'
import { Writable } from '@millrace/writable'

/** Replies to each frame with `answer(frame)`. A client that breaks a limit is reset. */
export function createVarintServer(
  answer: (request: Buffer) => Uint8Array,
  { maxBytes = 1024 * 1024, timeout = 30_000 } = {},
): Server {
  return createServer({ allowHalfOpen: true, noDelay: true }, async (socket) => {
    const input = new Readable(socket, { maxBytes, timeout, throwOnError: true })
    const output = new Writable(socket, { stallTimeout: timeout })
    try {
      for (;;) {
        // One read and one write serve all the requests that have arrived.
        const requests = await input.readFrames({ prefix: 'varint' })
        if (!requests) break
        const replies = requests.map((request) => answer(request))
        if (!(await output.writeFrame(replies, { prefix: 'varint' }))) break
      }
      if (!(await output.end())) throw output.error
    } catch (error) {
      output.abort(error)
    }
  })
}
