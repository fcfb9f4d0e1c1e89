import type { Socket } from 'node:net'

/** The limits that every server sets. */
export const limits = { maxBytes: 65_536, timeout: 30_000 }

/** Gives `length` back, unless a request of that many bytes is too long. */
export function checkLength(length: number): number {
  if (length > limits.maxBytes) throw new RangeError(`A request of ${length} bytes is too long`)
  return length
}

/** The peers' timeout. It is the cheapest that Node.js has: one timer, which traffic restarts. */
export function destroyWhenIdle(socket: Socket): void {
  socket.setTimeout(limits.timeout, () => socket.destroy())
}
