/// <reference types="node" preserve="true" />
import { Member } from './member.js'
import type { MemberOptions } from './options.js'

/** Returns a member at once. It connects, catches up and arrives in the background. */
function replicatedLog<Data = unknown>(options: MemberOptions<Data>): Member<Data> {
  return new Member(options)
}

// `require()` gives the function itself, so the other ways to import it are its properties.
replicatedLog.replicatedLog = replicatedLog
replicatedLog.default = replicatedLog

export type { ChannelOptions } from './channels/index.js'
export type { Entry } from './ledger.js'
export type { AppendOptions, CallOptions } from './options.js'
export type { Member, MemberOptions }
export { replicatedLog, replicatedLog as 'module.exports' }
export default replicatedLog
