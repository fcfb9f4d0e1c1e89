export { connect } from './connect.js'
export type { Connection } from './connection.js'
export type { ConnectOptions, ServeOptions } from './options.js'
export { type Handler, type Server, serve } from './server.js'
