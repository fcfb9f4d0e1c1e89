// Remembers how long each test file took, so that the next run can start the longest first.
import { existsSync, mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { root } from './workspace.js'

const path = join(root, 'node_modules', '.cache', 'test-durations.json')
const read = () => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {})

/** A file that has never run is taken to need a second for each 2 kB. */
export function longestFirst(files) {
  const known = read()
  const seconds = (file) => known[file] ?? (existsSync(file) ? statSync(file).size / 2000 : 0)
  return files.toSorted((a, b) => seconds(b) - seconds(a))
}

export function saveDurations(secondsByFile) {
  mkdirSync(dirname(path), { recursive: true })
  // The rename keeps two runs at once from leaving half a file.
  writeFileSync(`${path}.${process.pid}`, JSON.stringify({ ...read(), ...secondsByFile }))
  renameSync(`${path}.${process.pid}`, path)
}
