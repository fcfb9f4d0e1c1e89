/// <reference types="node" preserve="true" />
import { enhanceServerForSocketIOChannel } from './channels/socket-io/server/index.js'
import { Member, type MemberOptions } from './member.js'

/** Returns a member at once. It connects, catches up and arrives in the background. */
function replicatedLog<Data = unknown>(options: MemberOptions<Data>): Member<Data> {
  return new Member(options)
}

// `require()` gives the function itself, so the other ways to import it are its properties.
replicatedLog.replicatedLog = replicatedLog
replicatedLog.enhanceServerForSocketIOChannel = enhanceServerForSocketIOChannel
replicatedLog.default = replicatedLog

export type { ChannelOptions } from './channels/index.js'
export type { SocketIOServerOptions } from './channels/socket-io/server/options.js'
export type { Entry } from './ledger.js'
export type { AppendOptions, CallOptions } from './options.js'
export type { Member, MemberOptions }
export { enhanceServerForSocketIOChannel, replicatedLog, replicatedLog as 'module.exports' }
export default replicatedLog
