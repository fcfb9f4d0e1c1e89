// Servers on the two wrappers alone, whose writes are not joined.
import type { Socket } from 'node:net'
import { Readable } from '@millrace/readable'
import { Writable } from '@millrace/writable'
import { OK } from '../framing.js'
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
  while (await input.readUntil('\r\n', limits)) {
    if (!(await output.write(OK))) break
  }
  if (!(await output.end())) throw output.error
  if (input.error) throw input.error
}
