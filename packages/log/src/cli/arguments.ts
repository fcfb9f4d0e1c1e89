import { parseArgs } from 'node:util'

const OPTIONS = {
  json: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean' },
  type: { type: 'string' },
  'segment-bytes': { type: 'string' },
  'json-lines': { type: 'boolean' },
  force: { type: 'boolean' },
  from: { type: 'string' },
  to: { type: 'string' },
  since: { type: 'string' },
  until: { type: 'string' },
  times: { type: 'boolean' },
  reverse: { type: 'boolean' },
  raw: { type: 'boolean' },
  lines: { type: 'string', short: 'n' },
  follow: { type: 'boolean', short: 'f' },
  segments: { type: 'boolean' },
  'dry-run': { type: 'boolean' },
  yes: { type: 'boolean', short: 'y' },
  strict: { type: 'boolean' },
  position: { type: 'string' },
  create: { type: 'boolean' },
} as const

const SELECTION = ['from', 'since', 'until', 'type', 'raw', 'times']

const SHAPES = {
  append: { operands: 'LOG [FILE...]', options: ['type', 'segment-bytes', 'json-lines', 'force'] },
  cat: { operands: 'LOG', options: [...SELECTION, 'to', 'reverse'] },
  tail: { operands: 'LOG', options: [...SELECTION, 'lines', 'follow'] },
  get: { operands: 'LOG SEQ', options: ['times'] },
  stat: { operands: 'LOG', options: ['segments'] },
  verify: { operands: 'LOG', options: [] },
  trim: { operands: 'LOG BEFORE', options: ['dry-run', 'yes', 'force'] },
  backup: { operands: 'LOG NEW', options: ['strict'] },
  repair: { operands: 'LOG NEW', options: ['strict'] },
  consumers: { operands: 'LOG', options: [] },
  'reset-consumer': { operands: 'LOG NAME', options: ['from', 'position', 'since', 'create'] },
  'remove-consumer': { operands: 'LOG NAME', options: [] },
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

export function parse(args: string[]): Call | 'help' | 'version' {
  const { values: options, positionals } = parseOrExplain(args)
  const [command, path, ...operands] = positionals as [Command?, string?, ...string[]]
  if (options.help) return 'help'
  if (options.version) return 'version'
  if (command === undefined) throw usageError('give a command')
  if (!Object.hasOwn(SHAPES, command)) throw usageError(`there is no command "${command}"`)

  const shape = SHAPES[command]
  const fits = command === 'append' || operands.length === shape.operands.split(' ').length - 1
  if (!path || !fits || operands.includes('')) {
    throw usageError(`${command} takes ${shape.operands}`)
  }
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

const UNIT_SECONDS: Record<string, number> = { s: 1, m: 60, h: 3600, d: 86_400, w: 604_800 }
const AGE = /^(\d+(?:\.\d+)?) ?([smhdw])$/
const DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?$/i

/** An ISO 8601 date or time, which is local unless it names a zone, or an age such as `15m`. */
export function moment(name: string, text: string | undefined): Date | undefined {
  if (text === undefined) return undefined
  const [, amount, unit] = AGE.exec(text) ?? []
  if (unit) {
    const age = 1000 * Number(amount) * (UNIT_SECONDS[unit] as number)
    return new Date(Math.max(0, Date.now() - age))
  }
  const [, day, time = '00:00', zone = ''] = DATE.exec(text) ?? []
  const date = new Date(`${day}T${time}${zone.toUpperCase()}`)
  // Date would take 30 February for a day in March.
  if (day && !Number.isNaN(+date) && new Date(day).toISOString().startsWith(day)) return date
  const forms = 'a time such as 2026-03-01 or 2026-03-01T14:30Z, or an age such as 15m, 2h or 7d'
  throw usageError(`${name} must be ${forms}, not "${text}"`)
}
