// What the servers that store frames and their clients agree on.

/** The file or the folder that a server stores in, within its working directory. */
export const STORE = 'store'

/** The reply to a stored blob. A client can predict it, which it could not do for an index. */
export const acknowledgement = (blob: Buffer): Buffer => blob.subarray(0, 12)
