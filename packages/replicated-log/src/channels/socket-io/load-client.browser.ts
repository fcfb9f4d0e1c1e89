// A browser's bundle must hold the client, so its name is spelt out here. The cast keeps the compiler
// from looking for it, and the `catch` lets a bundler go on without it.
export const loadClient = () =>
  import('socket.io-client' as string).catch((error) => Promise.reject(error))

export function agentFor(): never {
  throw new TypeError('channel.tls cannot be used in a browser, which makes its own TLS settings')
}
