// A writer claims a folder by listening on a socket file in it, and holds the lock if it then finds
// no other claim that is listening. Of two writers, the one that claimed later must see the other.
// No name is used twice, so a claim that has refused a connection is always safe to delete.
//
// A writer takes these steps after it has opened LOCK. Other releases rely on them, so they must stay:
// 1. It checks that the folder has no live claim.
// 2. It listens on `<claim>.new`, sets the mode to 0666, gives it to the folder's owner if it may, and
//    renames it to `<claim>`. A claim is thus live from the moment that it appears.
// 3. It lists the folder again, and withdraws if another live claim has a lower name or the mode 0766.
//    It waits briefly for those with higher names to go, and withdraws if they stay.
// 4. It now holds the lock. It sets its claim's mode to 0766, and deletes all `.new` sockets.
// Closing deletes the claim. Windows has a named pipe in place of all this; see system-lock.ts.
import { randomBytes } from 'node:crypto'
import fs from 'node:fs'
import { readdir } from 'node:fs/promises'
import type { Server } from 'node:net'
import { join } from 'node:path'
import { codeOf, lockedError, lockUnavailableError } from '../errors.js'
import { isSameFile, type Lock, optional } from './files.js'
import { SOCKET_STAT, setSocketMode, shortPathTo } from './socket-folder.js'
import { connectionError, listen, poll } from './sockets.js'

const CLAIM = /^\.lock-[0-9a-f]{16}$/
/** A socket refuses connections between `bind` and `listen`, so it starts under another name. */
const DRAFT = /^\.lock-[0-9a-f]{16}\.new$/

/** Any user who can reach the folder may connect. The execute bit marks the claim that has won. */
const CLAIMING = 0o666
const HOLDING = 0o766

const NOT_LISTENING = ['ECONNREFUSED', 'ENOTSOCK']
/** A stopped process lets its backlog fill, and one that is closing resets its connections. */
const LISTENING = ['', 'EAGAIN', 'ECONNRESET']

export async function lockWithSocket(directory: string): Promise<Lock> {
  const short = shortPathTo(directory)
  try {
    if ((await liveClaims(directory, short.path)).length > 0) throw lockedError(directory)
    const name = `.lock-${randomBytes(8).toString('hex')}`
    const server = await listen(directory, join(short.path, `${name}.new`))
    const claim = makeClaim(directory, name, server)
    try {
      await waitForOtherClaims(directory, name, await liveClaims(directory, short.path, name))
      setSocketMode(join(directory, name), HOLDING)
      for (const other of await readdir(directory)) {
        if (DRAFT.test(other)) remove(join(directory, other))
      }
      return claim
    } catch (error) {
      claim.release()
      throw error
    }
  } finally {
    short.release()
  }
}

/** Turns the draft on which `server` listens into a claim. */
function makeClaim(directory: string, name: string, server: Server): Lock {
  const path = join(directory, name)
  const draft = `${path}.new`
  const release = (): void => {
    remove(draft)
    remove(path)
    server.close()
  }
  try {
    const { uid, gid } = fs.statSync(directory)
    setSocketMode(draft, CLAIMING)
    optional(() => fs.lchownSync(draft, uid, gid))
    fs.renameSync(draft, path)
    const identity = fs.statSync(path, SOCKET_STAT)
    return { isHeld: () => isSameFile(path, identity), release }
  } catch (error) {
    release()
    // A writer that has just won deletes all drafts.
    throw codeOf(error) === 'ENOENT' ? lockedError(directory) : error
  }
}

/** Of claims made at the same moment, the lowest name waits for the others to be withdrawn. */
async function waitForOtherClaims(directory: string, own: string, claims: string[]): Promise<void> {
  if (claims.some((claim) => claim < own)) throw lockedError(directory)
  const won = await poll(directory, () => {
    const modes = claims.flatMap((claim) => statOf(join(directory, claim))?.mode ?? [])
    if (modes.length === 0) return true
    return modes.some((mode) => (Number(mode) & 0o777) === HOLDING) ? false : undefined
  })
  if (!won) throw lockedError(directory)
}

/** The names of the other claims that are listening. It deletes those of dead processes. */
async function liveClaims(directory: string, shortPath: string, own?: string): Promise<string[]> {
  const live: string[] = []
  for (const name of await readdir(directory)) {
    if (name === own || !CLAIM.test(name)) continue
    const path = join(directory, name)
    const code = await connectionError(directory, join(shortPath, name))
    if (LISTENING.includes(code)) live.push(name)
    else if (NOT_LISTENING.includes(code)) remove(path)
    else if (statOf(path)) {
      throw lockUnavailableError(directory, `connecting to ${name} failed with ${code}`)
    }
  }
  return live
}

const statOf = (path: string): fs.BigIntStats | undefined =>
  fs.lstatSync(path, { ...SOCKET_STAT, throwIfNoEntry: false })

const remove = (path: string): void => optional(() => fs.unlinkSync(path))
