// Tells a consumer's file from one that has taken its place, by the generations in their slots.
// Each new file starts at a random generation, and a commit adds only 1 or 2.
import { randomBytes } from 'node:crypto'

/** Two files' generations are this close about once in eight million times. */
const SAME_FILE_DISTANCE = 2 ** 28

/** It is far above the generations of older releases, which start at 0, and has room to rise. */
export const firstGeneration = (): number =>
  2 ** 40 + Number(randomBytes(8).readBigUInt64LE() >> 12n)

export const areOfSameFile = (a: number, b: number): boolean => Math.abs(a - b) < SAME_FILE_DISTANCE
