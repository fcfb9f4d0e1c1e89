// How much of a TCP socket's output its peer has yet to acknowledge. Node.js has no way to ask, but
// Linux lists it. canaries.test.js checks that.
import { fstatSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import type { Socket } from 'node:net'

/** The reading of the system's lists that is under way. All the sockets that ask share it. */
let listing: Promise<Map<number, number>> | undefined

/** Gives 0 where the system does not say. */
export async function unacknowledgedBytes(socket: Socket): Promise<number> {
  const fd = (socket as { _handle?: { fd?: number } })._handle?.fd ?? -1
  if (process.platform !== 'linux' || fd < 0 || !socket.remotePort) return 0
  try {
    const { ino } = fstatSync(fd)
    listing ??= listSendQueues().finally(() => {
      listing = undefined
    })
    return (await listing).get(ino) ?? 0
  } catch {
    return 0 // there is no /proc, or the process may not read it
  }
}

/** The length of each socket's send queue, by its inode. */
async function listSendQueues(): Promise<Map<number, number>> {
  const v6 = await readFile('/proc/net/tcp6', 'latin1').catch(() => '')
  const v4 = await readFile('/proc/net/tcp', 'latin1')
  const rows = (v4 + v6).split('\n').map((row) => row.trim().split(/ +/))
  return new Map(rows.map((row) => [Number(row[9]), Number.parseInt(`${row[4]}`, 16)]))
}
