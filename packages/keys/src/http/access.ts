import type { IncomingMessage, ServerResponse } from 'node:http'
import { isIP } from 'node:net'
import { sendText } from './respond.js'

/** The name in a `Host` header or a whitelist: in lower case, without a port or brackets. */
function hostnameOf(host: string): string {
  const name = isIP(host) ? host : host.replace(/:\d*$/, '').replace(/^\[(.*)\]$/, '$1')
  return name.toLowerCase()
}

/** An origin as a browser writes it: in lower case, and without a default port. */
function originOf(url: string): string {
  const { protocol, host } = new URL(url)
  return `${protocol}//${host}`
}

function allowOrigin(response: ServerResponse, origin: string): void {
  response.setHeader('Access-Control-Allow-Headers', 'accept, content-type, authorization')
  response.setHeader('Access-Control-Allow-Methods', 'POST, GET, OPTIONS, PUT, DELETE')
  response.setHeader('Access-Control-Allow-Origin', origin)
}

export interface AccessOptions {
  cors: string[]
  hostWhitelist: string[]
  isTls: boolean
}

/** Keeps web pages out, by the `Host` and `Origin` headers that a browser sets and a page cannot. */
export class Access {
  readonly #origins: Set<string>
  /** It is undefined if every host is allowed. */
  readonly #hosts: Set<string> | undefined
  readonly #isTls: boolean

  constructor({ cors, hostWhitelist, isTls }: AccessOptions) {
    this.#origins = new Set(cors.map((origin) => (origin === '*' ? origin : originOf(origin))))
    const allowsAll = hostWhitelist.length === 0 || hostWhitelist.includes('*')
    // With TLS, the certificate already stops a browser that came by another name.
    this.#hosts = allowsAll || isTls ? undefined : new Set(hostWhitelist.map(hostnameOf))
    this.#isTls = isTls
  }

  /** Sets the CORS headers. It returns false if it has answered, with a refusal or to a preflight. */
  admit({ method, headers }: IncomingMessage, response: ServerResponse): boolean {
    const { host = '', origin } = headers
    if (this.#hosts && !this.#hosts.has(hostnameOf(host))) {
      return refuse(response, 421, `The host "${hostnameOf(host)}" is not in --host-whitelist`)
    }
    const hasCors = this.#origins.size > 0
    if (this.#origins.has('*')) {
      allowOrigin(response, '*')
    } else {
      if (hasCors) response.setHeader('Vary', 'Origin')
      if (origin && this.#origins.has(origin)) allowOrigin(response, origin)
      else if (origin && !this.#isOwn(origin, host)) {
        return refuse(response, 403, `The origin "${origin}" is not allowed by --cors`)
      }
    }
    // OPTIONS gets 200 with `cors`, or from the server's own origin. Otherwise its route gives 405.
    if (method !== 'OPTIONS' || !(hasCors || origin)) return true
    response.writeHead(200, ['Content-Length', '0']).end()
    return false
  }

  /**
   * Any site can point its own name at this server, and its pages then send an `Origin` that
   * matches `Host`. So a match counts only for a host that no other site can have chosen.
   */
  #isOwn(origin: string, host: string): boolean {
    if (origin !== `${this.#isTls ? 'https' : 'http'}://${host}`) return false
    const name = hostnameOf(host)
    return this.#isTls || this.#hosts !== undefined || name === 'localhost' || isIP(name) > 0
  }
}

function refuse(response: ServerResponse, status: number, reason: string): false {
  sendText(response, status, `${reason}\n`, ['X-Content-Type-Options', 'nosniff'])
  return false
}
