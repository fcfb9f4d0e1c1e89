import { Agent } from 'node:https'
import { createSecureContext, type SecureContextOptions } from 'node:tls'

/** The name is in a variable, so that neither the compiler nor a bundler needs the package. */
const PACKAGE = 'socket.io-client'

export const loadClient = () => import(/* webpackIgnore: true */ /* @vite-ignore */ PACKAGE)

/** socket.io-client passes on only some TLS options, and an agent carries them all. */
export function agentFor(tls: SecureContextOptions): object {
  createSecureContext({ ...tls }) // throws now for a key or certificate that cannot be read
  return new Agent({ ...tls })
}
