import { existsSync } from 'node:fs'
import { join } from 'node:path'

export interface Addon {
  tryLock(fd: number, options: { shared: boolean }): boolean
}

const NAME = 'fs-native-extensions'
/** A bundle may find another program's copy, and version 1.6.0 crashes Node.js 20. */
const VERSION = '1.5.0'

let loaded: { addon: Addon | undefined } | undefined

/** The native code that locks a file, or `undefined` where it is absent or cannot run. */
export function loadAddon(): Addon | undefined {
  loaded ??= { addon: tryToLoad() }
  return loaded.addon
}

function tryToLoad(): Addon | undefined {
  // Deno lacks a symbol that the addon needs, and ends the process instead of throwing.
  if ('deno' in process.versions) return undefined
  try {
    // Bundlers follow an imported `createRequire`, and would try to bundle the addon.
    const load = process.getBuiltinModule('node:module').createRequire(thisFile())
    // Bun downloads a package that is asked for and not installed.
    if ('bun' in process.versions && !isInstalled(load)) return undefined
    return load(`${NAME}/package.json`).version === VERSION ? load(NAME) : undefined
  } catch {
    return undefined
  }
}

const isInstalled = (load: NodeJS.Require): boolean =>
  (load.resolve.paths(NAME) ?? []).some((folder) => existsSync(join(folder, NAME)))

/** The path or URL of the running file. Only the stack has it in ESM, CommonJS and bundles alike. */
function thisFile(): string {
  const { prepareStackTrace, stackTraceLimit } = Error
  try {
    Error.stackTraceLimit = 1
    Error.prepareStackTrace = (_, [caller]) => caller?.getFileName()
    return new Error().stack as string
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit })
  }
}
