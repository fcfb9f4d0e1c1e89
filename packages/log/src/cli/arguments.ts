import { parseArgs } from 'node:util'

export const HELP = `Usage: millrace-log COMMAND LOG [arguments] [--json]

  append LOG [FILE...]    Append each line of the files, or of stdin   [--type N] [--segment-bytes N]
  cat LOG                 Print the records, one to a line             [--from N] [--to N] [--reverse]
  tail LOG                Print the last records; -f follows the log   [-n COUNT] [-f]
  get LOG SEQ             Print one record
  stat LOG                Print the range of records, and the size
  verify LOG              Check every byte
  trim LOG BEFORE         Drop the segments whose records are all before BEFORE
  repair LOG NEW          Salvage into the new folder NEW; LOG is left as it is

LOG is a log's folder. cat, stat and verify also take a plain blob-log file.
--json prints one JSON object to a line; a value that is not UTF-8 comes as "base64".

Exit codes: 0 done, 1 failed, 2 wrong usage, 3 damage, 4 locked by a writer, 5 no such record
`

const OPTIONS = {
  json: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  type: { type: 'string' },
  'segment-bytes': { type: 'string' },
  from: { type: 'string' },
  to: { type: 'string' },
  reverse: { type: 'boolean' },
  lines: { type: 'string', short: 'n' },
  follow: { type: 'boolean', short: 'f' },
} as const

const SHAPES = {
  append: { operands: 'LOG [FILE...]', options: ['type', 'segment-bytes'] },
  cat: { operands: 'LOG', options: ['from', 'to', 'reverse'] },
  tail: { operands: 'LOG', options: ['lines', 'follow'] },
  get: { operands: 'LOG SEQ', options: [] },
  stat: { operands: 'LOG', options: [] },
  verify: { operands: 'LOG', options: [] },
  trim: { operands: 'LOG BEFORE', options: [] },
  repair: { operands: 'LOG NEW', options: [] },
}

export type Command = keyof typeof SHAPES

export interface Call {
  command: Command
  path: string
  operands: string[]
  options: ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values']
}

export const usageError = (message: string): Error =>
  Object.assign(new Error(`${message}; see millrace-log --help`), { code: 'USAGE' })

/** Gives nothing if help was asked for. */
export function parse(args: string[]): Call | undefined {
  const { values: options, positionals } = parseOrExplain(args)
  const [command, path, ...operands] = positionals as [Command?, string?, ...string[]]
  if (options.help) return undefined
  if (command === undefined) throw usageError('give a command')
  if (!Object.hasOwn(SHAPES, command)) throw usageError(`there is no command "${command}"`)

  const shape = SHAPES[command]
  const fits = command === 'append' || operands.length === shape.operands.split(' ').length - 1
  if (!path || !fits) throw usageError(`${command} takes ${shape.operands}`)
  const allowed: string[] = ['json', ...shape.options]
  const stray = Object.keys(options).find((name) => !allowed.includes(name))
  if (stray) throw usageError(`${command} has no --${stray}`)
  return { command, path, operands, options }
}

function parseOrExplain(args: string[]): { values: Call['options']; positionals: string[] } {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true })
  } catch (error) {
    throw usageError((error as Error).message.split(/\.\s/)[0] as string)
  }
}

export function count(
  name: string,
  text: string | undefined,
  least = 0,
  most = 2 ** 53,
): number | undefined {
  if (text === undefined) return undefined
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text)
  const range = most === 2 ** 53 ? `${least} or more` : `from ${least} to ${most}`
  throw usageError(`${name} must be a whole number, ${range}, not "${text}"`)
}
