/// <reference types="node" preserve="true" />
export type { KeysOptions } from './options.js'
export { type KeysServer, serveKeys } from './server.js'
