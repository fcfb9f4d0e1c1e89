// The baseline: no promise for a request, and one write for all the replies to a chunk.
import type { Socket } from 'node:net'
import { answerLines, encodeFrames, FrameParser, LineParser, type Parser } from '../framing.js'
import { destroyWhenIdle } from '../limits.js'

function echo<Message>(
  socket: Socket,
  parser: Parser<Message>,
  encode: (replies: Message[]) => Buffer | string,
): void {
  destroyWhenIdle(socket)
  socket.on('data', (chunk) => {
    try {
      const requests = parser.push(chunk)
      if (requests.length > 0 && !socket.write(encode(requests))) socket.pause()
    } catch (error) {
      socket.destroy(error as Error)
    }
  })
  socket.on('drain', () => socket.resume())
  socket.on('end', () => socket.end())
}

export const frames = (socket: Socket): void => echo(socket, new FrameParser(), encodeFrames)
export const lines = (socket: Socket): void => echo(socket, new LineParser(), answerLines)
