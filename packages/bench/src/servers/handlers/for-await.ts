// No library: the baseline's parser and its one write for each chunk, in a loop over the socket.
import { once } from 'node:events'
import type { Socket } from 'node:net'
import { answerLines, encodeFrames, FrameParser, LineParser, type Parser } from '../framing.js'
import { destroyWhenIdle } from '../limits.js'

async function echo<Message>(
  socket: Socket,
  parser: Parser<Message>,
  encode: (replies: Message[]) => Buffer | string,
): Promise<void> {
  destroyWhenIdle(socket)
  // By default the loop's end destroys the socket, with any replies that it still holds.
  for await (const chunk of socket.iterator({ destroyOnReturn: false })) {
    const requests = parser.push(chunk)
    if (requests.length > 0 && !socket.write(encode(requests))) await once(socket, 'drain')
  }
  socket.end()
}

export const frames = (socket: Socket): Promise<void> =>
  echo(socket, new FrameParser(), encodeFrames)
export const lines = (socket: Socket): Promise<void> => echo(socket, new LineParser(), answerLines)
