import { type BigIntStats, lstatSync, readlinkSync, realpathSync, statSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, sep } from 'node:path'

const MAX_LINKS = 40

/** A look-up that fails gives no answer. Opening the file then reports the cause. */
function attempt<T>(lookUp: () => T): T | undefined {
  try {
    return lookUp()
  } catch {
    return undefined
  }
}

const isLink = (path: string) => lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()

/** Where `path` leads through symbolic links, even if no file is there yet. */
export function realPath(path: string): string {
  let target = path
  for (let links = 0; links < MAX_LINKS; links++) {
    const link = attempt(() => isLink(target) && readlinkSync(target))
    if (!link) break
    // `join` would drop a `..` together with the name before it, which may itself be a link.
    target = isAbsolute(link) ? link : dirname(target) + sep + link
  }
  return attempt(() => join(realpathSync.native(dirname(target)), basename(target))) ?? path
}

export function statOf(path: string): BigIntStats | undefined {
  return attempt(() => statSync(path, { bigint: true, throwIfNoEntry: false }))
}

export const inodeOf = ({ dev, ino }: BigIntStats): string => `${dev}:${ino}`
