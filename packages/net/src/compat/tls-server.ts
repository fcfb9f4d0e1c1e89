// What the package needs of the private state of `node:tls`. canaries.test.js checks each use.
import type { Socket } from 'node:net'
import type { SecureContext, Server, TLSSocket } from 'node:tls'

/** The socket that `secure` was made on. The events of a `tls.Server` do not name it. */
export function plainSocketOf(secure: TLSSocket): Socket {
  return (secure as TLSSocket & { _parent: Socket })._parent
}

/** `tls.createServer` ignores its `secureContext` option, and makes a context of its own. */
export function useSecureContext(server: Server, context: SecureContext): void {
  Object.assign(server, { _sharedCreds: context })
}

/** Whether the `destroy()` of a TCP socket resets it, also when a `tls.Server` calls it. */
export function setResetOnDestroy(socket: Socket, resets: boolean): void {
  if (socket.remotePort) Object.assign(socket, { resetAndClosing: resets })
}

/** Deno crashes if one of a socket's unread chunks fails the handshake, and another one follows. */
export function joinUnread(socket: Socket): void {
  if (socket.readableLength > 0) socket.unshift(socket.read(socket.readableLength))
}
