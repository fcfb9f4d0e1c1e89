// Starting to listen, also where a killed server has left its Unix socket file.
import { once } from 'node:events'
import { type BigIntStats, lstatSync, rmSync } from 'node:fs'
import net from 'node:net'
import { abstractAddress } from './compat/abstract-socket.js'
import type { CodedError } from './errors.js'
import type { Address } from './options.js'

export async function listen(server: net.Server, address: Address): Promise<void> {
  try {
    await once(server.listen(address), 'listening')
  } catch (error) {
    const inUse = (error as CodedError).code === 'EADDRINUSE'
    if (!inUse || !('path' in address) || !(await removeStaleSocket(address.path))) throw error
    await once(server.listen(address), 'listening')
  }
}

/** Removes the file if it is a socket at which nobody listens, and says whether it did. */
async function removeStaleSocket(path: string): Promise<boolean> {
  const file = path.startsWith('\0') ? undefined : statOf(path)
  if (!file?.isSocket()) return false
  // Of two servers that start together, the slower could otherwise remove the other's new socket.
  // The lock is an abstract socket, which only Linux has, and which ends with its process.
  const lock = net.createServer((socket) => socket.destroy())
  try {
    if (process.platform === 'linux') {
      const name = abstractAddress(`millrace-net ${file.dev} ${file.ino}`)
      const locked = once(lock.listen({ path: name, exclusive: true }), 'listening')
      if (!(await locked.catch(() => false))) return false
    }
    if (!(await isRefused(path))) return false
    const now = statOf(path)
    if (now?.ino !== file.ino || now.ctimeNs !== file.ctimeNs) return false
    rmSync(path, { force: true })
    return true
  } finally {
    lock.close()
  }
}

function statOf(path: string): BigIntStats | undefined {
  return lstatSync(path, { bigint: true, throwIfNoEntry: false })
}

/** Any other outcome, such as a full backlog, may come from a live server. */
async function isRefused(path: string): Promise<boolean> {
  const probe = net.connect({ path })
  try {
    await once(probe, 'connect')
    return false
  } catch (error) {
    return (error as CodedError).code === 'ECONNREFUSED'
  } finally {
    probe.destroy()
  }
}
