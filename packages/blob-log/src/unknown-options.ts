const warned = new Set<string>()

/** Warns once of each option that `owner` was given and that is not `known`. */
export function warnOfUnknown(owner: string, options: unknown, known: string[]): void {
  if (options === undefined || options === null) return
  // A signal has no fields to list, and so would pass for an empty object.
  if (typeof options !== 'object' || 'throwIfAborted' in options) {
    warn(`${owner} ignores an argument that is not an object of options.`, known)
    return
  }
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || known.includes(name)) continue
    warn(`${owner} ignores the option ${name}.`, known)
  }
}

function warn(ignored: string, known: string[]): void {
  if (warned.has(ignored)) return
  warned.add(ignored)
  const list = known.length > 0 ? `Its options are ${known.join(', ')}.` : 'It has no options.'
  const [message, code] = [`${ignored} ${list}`, 'BLOB_LOG_UNKNOWN_OPTION']
  // A browser has no process warnings.
  if (typeof globalThis.process?.emitWarning === 'function') process.emitWarning(message, { code })
  else globalThis.console?.warn(`${code}: ${message}`)
}
