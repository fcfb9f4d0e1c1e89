// Reads and writes the consumers' files. It takes no lock, so any process can use it beside the writer.
import { randomBytes } from 'node:crypto'
import { basename, dirname, join } from 'node:path'
import type { Disk, OpenFile } from '../disk/disk.js'
import { codeOf, damagedConsumerError, ignore, unlessMissing } from '../errors.js'
import { areOfSameFile } from './generations.js'
import {
  decodePositionFile,
  encodePositionFile,
  encodeSlot,
  fileNameFor,
  isPositionFileName,
  type PositionFile,
  type Slot,
  slotOffset,
} from './position-file.js'

/** A consumer as its file shows it. A damaged file gives `damage`, and perhaps no name. */
export interface StoredConsumer {
  path: string
  name: string | undefined
  slot: Slot | undefined
  damage: Error | undefined
}

const FOLDER_NAME = 'consumers'

/** How a file system says that it has no hard links. */
const CANNOT_LINK = ['EPERM', 'ENOTSUP', 'ENOSYS', 'EMLINK', 'EISDIR', 'EACCES']

export const positionPath = (directory: string, name: string): string =>
  join(directory, FOLDER_NAME, fileNameFor(name))

const readAll = async (file: OpenFile): Promise<Buffer> =>
  file.read(Buffer.allocUnsafe(await file.size()), 0)

/** A read that overlaps a commit can find both slots half written, so a failed one is repeated. */
async function readContents(file: OpenFile): Promise<PositionFile> {
  const contents = decodePositionFile(await readAll(file))
  return contents.newest ? contents : decodePositionFile(await readAll(file))
}

/** Gives `undefined` if there is no such consumer. */
export async function readPosition(
  disk: Disk,
  path: string,
  name: string,
): Promise<Slot | undefined> {
  const contents = await disk.withFile(path, 'r', readContents).catch(unlessMissing)
  if (contents === undefined) return undefined
  if (!contents.newest || contents.name !== name) throw damagedConsumerError(path, name)
  return contents.newest.slot
}

const draftPathBeside = (path: string): string =>
  join(dirname(path), `.${randomBytes(8).toString('hex')}.new`)

/** Makes the file whole under another name first. If another process got there first, its file stays. */
export async function createPosition(
  disk: Disk,
  path: string,
  name: string,
  slot: Slot,
): Promise<void> {
  await disk.createFolder(dirname(path))
  const draft = draftPathBeside(path)
  try {
    await writeNewFile(disk, draft, encodePositionFile(name, slot))
    await disk.call('link', draft, path).catch(async (error) => {
      if (codeOf(error) === 'EEXIST') return
      if (!CANNOT_LINK.includes(codeOf(error))) throw error
      if (!(await readPosition(disk, path, name))) await disk.call('rename', draft, path)
    })
  } finally {
    await disk.call('unlink', draft).catch(ignore)
  }
}

/**
 * Puts a new file, with the same owner and mode, in the place of any that is there. A commit that
 * another process has under way writes to the old file, so it cannot undo this.
 */
export async function replacePosition(
  disk: Disk,
  path: string,
  name: string,
  slot: Slot,
): Promise<void> {
  await disk.createFolder(dirname(path))
  const draft = draftPathBeside(path)
  try {
    await writeNewFile(disk, draft, encodePositionFile(name, slot), path)
    await disk.call('rename', draft, path)
  } catch (error) {
    await disk.call('unlink', draft).catch(ignore)
    throw error
  }
}

/** Throws if this process could not commit. */
export async function checkPositionWritable(disk: Disk, path: string): Promise<void> {
  await disk.withFile(path, 'r+', async () => {}).catch(unlessMissing)
}

/** Makes sure that the file's name, and its folder's, will survive a power cut. */
export async function syncPositionName(disk: Disk, path: string): Promise<void> {
  await disk.syncFolder(dirname(path))
  await disk.syncFolder(dirname(dirname(path)))
}

/**
 * Stores a position, unless a later one is there, and gives the slot that now stands; `undefined` if
 * there is no such consumer. It overwrites bytes that the file has, so it needs no free space.
 * `next.generation` is the last that the caller saw. A file that has replaced that one is left as it is.
 */
export function writePosition(
  disk: Disk,
  path: string,
  name: string,
  next: Slot,
): Promise<Slot | undefined> {
  const write = async (file: OpenFile): Promise<Slot> => {
    const { newest, slotsAgree } = await readContents(file)
    if (!newest) throw damagedConsumerError(path, name)
    if (!areOfSameFile(newest.slot.generation, next.generation)) return newest.slot
    if (newest.slot.position > next.position) return newest.slot
    let generation = newest.slot.generation + 1
    if (!slotsAgree) {
      // A commit was interrupted. Its slot must be on the disk before the other is overwritten.
      await file.write(encodeSlot(newest.slot), newest.offset)
      await file.sync()
      if (slotOffset(generation) === newest.offset) generation++
    }
    const slot = { ...next, generation }
    await file.write(encodeSlot(slot), slotOffset(generation))
    await file.sync()
    // This copy guards against damage. It needs no sync, and the next commit overwrites it first.
    await file.write(encodeSlot(slot), slotOffset(generation + 1))
    return slot
  }
  return disk.withFile(path, 'r+', write).catch(unlessMissing)
}

/** Gives whether there was such a consumer. */
export async function removePosition(disk: Disk, path: string): Promise<boolean> {
  const removed = await disk.call('unlink', path).then(() => true, unlessMissing)
  if (removed) await disk.syncFolder(dirname(path))
  return removed ?? false
}

async function positionPaths(disk: Disk, directory: string): Promise<string[]> {
  const folder = join(directory, FOLDER_NAME)
  const names = (await disk.call<string[]>('readdir', folder).catch(unlessMissing)) ?? []
  return names.filter(isPositionFileName).map((name) => join(folder, name))
}

export async function listPositions(disk: Disk, directory: string): Promise<StoredConsumer[]> {
  const consumers: StoredConsumer[] = []
  for (const path of await positionPaths(disk, directory)) {
    try {
      const { name, newest } = await disk.withFile(path, 'r', readContents)
      const isSound = newest && name !== undefined && fileNameFor(name) === basename(path)
      const damage = isSound ? undefined : damagedConsumerError(path, name)
      consumers.push({ path, name, slot: isSound ? newest.slot : undefined, damage })
    } catch (error) {
      if (codeOf(error) === 'ENOENT') continue
      consumers.push({ path, name: undefined, slot: undefined, damage: error as Error })
    }
  }
  return consumers
}

/** The bytes of each consumer's file, by its name. A damaged file is taken as it is. */
export async function readConsumerFiles(
  disk: Disk,
  directory: string,
): Promise<Map<string, Buffer>> {
  const files = new Map<string, Buffer>()
  for (const path of await positionPaths(disk, directory)) {
    const read = async (file: OpenFile): Promise<Buffer> => {
      const bytes = await readAll(file)
      return decodePositionFile(bytes).slotsAgree ? bytes : readAll(file)
    }
    const bytes = await disk.withFile(path, 'r', read).catch(unlessMissing)
    if (bytes) files.set(basename(path), bytes)
  }
  return files
}

/** Writes and syncs what `readConsumerFiles` gave, in a log that has no consumers yet. */
export async function writeConsumerFiles(
  disk: Disk,
  directory: string,
  files: Map<string, Buffer>,
): Promise<void> {
  if (files.size === 0) return
  const folder = join(directory, FOLDER_NAME)
  await disk.createFolder(folder)
  for (const [name, bytes] of files) await writeNewFile(disk, join(folder, name), bytes)
  await disk.syncFolder(folder)
  await disk.syncFolder(directory)
}

async function writeNewFile(
  disk: Disk,
  path: string,
  bytes: Buffer,
  model?: string,
): Promise<void> {
  await disk.createFile(path, model)
  await disk.withFile(path, 'r+', async (file) => {
    await file.write(bytes, 0)
    await file.sync()
  })
}
