import net from 'node:net'
import { HOST, listen } from './sockets.js'
import type { Test } from './temporary.js'

export interface Proxy {
  url: string
  /**
   * Drops all bytes from now on, with no error. The connections that it affects never work again.
   */
  cut(): void
  /** Lets new connections work again. */
  mend(): void
}

/** Stands between a client and the loopback server at `url`. */
export async function startProxy(t: Test, url: string): Promise<Proxy> {
  const target = new URL(url)
  const severs = new Set<() => void>()
  let isCut = false
  const server = net.createServer({ noDelay: true }, (client) => {
    client.on('error', () => {})
    if (isCut) return
    const upstream = net.connect({ host: HOST, port: Number(target.port), noDelay: true })
    const hangUp = (): void => {
      client.destroy()
    }
    client.pipe(upstream).pipe(client)
    client.on('close', () => upstream.destroy())
    upstream.on('error', () => {}).on('close', hangUp)
    severs.add(() => {
      client.unpipe()
      upstream.off('close', hangUp).unpipe().destroy()
    })
  })
  return {
    url: `${target.protocol}//${HOST}:${await listen(t, server)}`,
    cut() {
      isCut = true
      for (const sever of severs) sever()
    },
    mend() {
      isCut = false
    },
  }
}
