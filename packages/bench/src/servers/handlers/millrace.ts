// The recipe for a framed protocol, with an echo for its answer, and the same server for lines.
import type { Socket } from 'node:net'
import { Readable } from '@millrace/readable'
import { Writable } from '@millrace/writable'
import { limits } from '../limits.js'

export async function frames(socket: Socket): Promise<void> {
  const input = new Readable(socket)
  const output = new Writable(socket, { stallTimeout: limits.timeout })
  for (;;) {
    const request = await input.readFrame(limits)
    if (!request || !(await output.writeFrame(request))) break
  }
  if (!(await output.end())) throw output.error
  if (input.error) throw input.error
}

/** One read and one write serve all the frames that have arrived. */
export async function batches(socket: Socket): Promise<void> {
  const input = new Readable(socket)
  const output = new Writable(socket, { stallTimeout: limits.timeout })
  for (;;) {
    const requests = await input.readFrames(limits)
    if (!requests || !(await output.writeFrame(requests))) break
  }
  if (!(await output.end())) throw output.error
  if (input.error) throw input.error
}

export async function lines(socket: Socket): Promise<void> {
  const input = new Readable(socket)
  const output = new Writable(socket, { stallTimeout: limits.timeout })
  for await (const line of input.lines(limits)) {
    if (!(await output.write(`${line}\r\n`))) break
  }
  if (!(await output.end())) throw output.error
  if (input.error) throw input.error
}
