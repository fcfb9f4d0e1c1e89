import type { Socket } from 'node:net'
import staccato from 'staccato'
import { answerLines, encodeFrames, LineParser, PREFIX_BYTES } from '../framing.js'
import { checkLength, destroyWhenIdle } from '../limits.js'

export async function frames(socket: Socket): Promise<void> {
  destroyWhenIdle(socket)
  const [input, output] = [new staccato.Readable(socket), new staccato.Writable(socket)]
  for (;;) {
    const prefix = await input.read(PREFIX_BYTES)
    if (prefix?.length !== PREFIX_BYTES) break
    const length = checkLength(prefix.readUInt32BE())
    const request = await input.read(length)
    if (request?.length !== length || !(await output.write(encodeFrames([request])))) break
  }
  socket.end()
}

/** staccato cannot read up to a delimiter, so this server parses whole chunks. */
export async function lines(socket: Socket): Promise<void> {
  destroyWhenIdle(socket)
  const [input, output] = [new staccato.Readable(socket), new staccato.Writable(socket)]
  const parser = new LineParser()
  for (;;) {
    const chunk = await input.read()
    if (!chunk) break
    const requests = parser.push(chunk)
    if (requests.length > 0 && !(await output.write(answerLines(requests)))) break
  }
  socket.end()
}
