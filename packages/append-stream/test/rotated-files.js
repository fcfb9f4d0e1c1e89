import { readdirSync, readFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { gunzipSync } from 'node:zlib'

/** The statement that imports `RotatingStream` in a child process. */
export const IMPORT = `import RotatingStream from '${import.meta.resolve('@millrace/append-stream/rotating')}'`

/** The paths of everything beside `path`, in the order of their names. */
export const beside = (path) =>
  readdirSync(dirname(path))
    .filter((name) => name !== basename(path))
    .sort()
    .map((name) => join(dirname(path), name))

export const textOf = (path) =>
  `${path.endsWith('.gz') ? gunzipSync(readFileSync(path)) : readFileSync(path)}`

/** The text of each finished file, and then of the current one. */
export const texts = (path) => [...beside(path), path].map(textOf)
