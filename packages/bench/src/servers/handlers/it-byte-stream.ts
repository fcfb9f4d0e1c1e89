import { once } from 'node:events'
import type { Socket } from 'node:net'
import { type ByteStream, byteStream } from 'it-byte-stream'
import { answerLines, encodeFrames, LineParser, PREFIX_BYTES } from '../framing.js'
import { checkLength, destroyWhenIdle } from '../limits.js'

/** it-byte-stream takes a source and a sink of async iterables, not a Node.js stream. */
function wrap(socket: Socket): ByteStream {
  destroyWhenIdle(socket)
  return byteStream({
    source: socket.iterator({ destroyOnReturn: false }),
    async sink(chunks: AsyncIterable<Uint8Array>): Promise<void> {
      for await (const chunk of chunks) if (!socket.write(chunk)) await once(socket, 'drain')
    },
  })
}

export async function frames(socket: Socket): Promise<void> {
  const stream = wrap(socket)
  try {
    for (;;) {
      const prefix = await stream.read({ bytes: PREFIX_BYTES })
      const request = await stream.read({ bytes: checkLength(prefix.getUint32(0)) })
      await stream.write(encodeFrames([request.subarray()]))
    }
  } catch (error) {
    // A read of an exact length reports even a clean end by throwing.
    if ((error as Error).name !== 'UnexpectedEOFError') throw error
  }
  socket.end()
}

/** it-byte-stream cannot read up to a delimiter, so this server parses whole chunks. */
export async function lines(socket: Socket): Promise<void> {
  const stream = wrap(socket)
  const parser = new LineParser()
  for (;;) {
    // A read with no length gives the source's own chunk, which is a Buffer, whatever its type says.
    const chunk: unknown = await stream.read()
    if (!chunk) break
    const requests = parser.push(chunk as Buffer)
    if (requests.length > 0) await stream.write(Buffer.from(answerLines(requests)))
  }
  socket.end()
}
