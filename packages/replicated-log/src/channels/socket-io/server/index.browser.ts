/** Takes the server's place in a browser's bundle. */
export function enhanceServerForSocketIOChannel(): never {
  throw new TypeError('enhanceServerForSocketIOChannel cannot run in a browser')
}
