// Which Redis is the master, given what the Sentinels say. Each failover has a higher epoch.
import { type Address, nameOf } from './connection-string.js'

export interface Master {
  address: Address
  epoch: number
}

/** What one Sentinel said last. */
export interface Claim extends Master {
  /** False if the Sentinel has failed since. */
  isFresh: boolean
}

export const isSameAddress = (a: Master, b: Master): boolean =>
  nameOf(a.address) === nameOf(b.address)

const newest = (claims: Claim[]): Claim | undefined =>
  claims.toSorted((a, b) => b.epoch - a.epoch)[0]

/**
 * Never gives another address for an older epoch. At the same epoch, which means that an operator
 * has changed the address, it gives another only when no Sentinel that answers names the current one.
 */
export function chooseMaster(current: Master | undefined, claims: Claim[]): Master | undefined {
  const best = newest(claims.filter(({ isFresh }) => isFresh))
  if (!current || !best) return current ?? best
  const agreeing = claims.filter((claim) => isSameAddress(claim, current))
  // This is lower than before only if those Sentinels were set up anew, and count from 0 again.
  const { epoch } = newest(agreeing) ?? current
  const isConfirmed = agreeing.some((claim) => claim.isFresh && claim.epoch === epoch)
  const isReplaced = best.epoch > epoch || (best.epoch === epoch && !isConfirmed)
  return isReplaced ? best : { address: current.address, epoch }
}
