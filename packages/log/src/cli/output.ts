import { isUtf8 } from 'node:buffer'
import { createWriteStream, fstatSync } from 'node:fs'
import type { Writable } from 'node:stream'

export interface Printed {
  seq: number
  type?: number
  /** It is there only with `--times`, and is `null` if the record has no time. */
  time?: Date | null
  value: Buffer
  /** The values of a transaction, which are shown in place of its bytes. */
  values?: Buffer[]
}

const NEWLINE = Buffer.from('\n')
const BAR_WIDTH = 30

/** Text with nothing in it that a terminal would obey, or that would reorder the line. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t]|[\u202a-\u202e\u2066-\u2069]/gu, (character) => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
  })
}

/** Bytes that are not UTF-8 come as `base64`. */
function asJson({ value, values, ...rest }: Printed): object {
  const base64 = (bytes: Buffer): object => ({ base64: bytes.toString('base64') })
  return {
    ...rest,
    ...(isUtf8(value) ? { value: `${value}` } : base64(value)),
    values: values?.map((each) => (isUtf8(each) ? `${each}` : base64(each))),
  }
}

/** A record's lines. With `--times`, each starts with the time, or `-`, and a tab. */
function asLines({ time, value, values }: Printed): Buffer | Buffer[] {
  if (time === undefined) return values ?? value
  const prefix = Buffer.from(`${time?.toISOString() ?? '-'}\t`)
  return (values ?? [value]).map((each) => Buffer.concat([prefix, each]))
}

/** Results go to stdout; notes and the progress bar to stderr. */
export class Output {
  readonly json: boolean
  /** The error of a write to stdout, if one has failed. */
  failure: Error | undefined
  // `process.stdout` takes a short write to a file for a whole one.
  readonly #stdout: Writable = fstatSync(1).isFile()
    ? createWriteStream('', { fd: 1, autoClose: false })
    : process.stdout
  #percent: number | undefined

  constructor(json: boolean) {
    this.json = json
    this.#stdout.on('error', () => {}) // each write's callback has it too
    process.stderr.on('error', () => {}) // there is nowhere left to report it
  }

  write(data: string | Buffer): Promise<void> {
    this.endProgress()
    return new Promise((resolve, reject) => {
      this.#stdout.write(data, (error) => {
        this.failure = error ?? undefined
        if (error) reject(error)
        else resolve()
      })
    })
  }

  records(records: Printed[]): Promise<void> {
    if (this.json) return this.#lines(records.map((record) => JSON.stringify(asJson(record))))
    const values = records.flatMap(asLines)
    if (process.stdout.isTTY) return this.#lines(values.map(String))
    return this.write(Buffer.concat(values.flatMap((value) => [value, NEWLINE])))
  }

  /** `facts` are for `--json`. The `lines` may hold names and paths, so they are always escaped. */
  result(facts: object, lines: string[]): Promise<void> {
    return this.#lines(this.json ? [JSON.stringify(facts)] : lines.map(printable))
  }

  note(message: string, facts: object = {}): void {
    this.#toStderr(message, { note: message, ...facts })
  }

  error(error: Error): Promise<void> {
    const { message } = error
    return this.#toStderr(message, { ...error, cause: undefined, message })
  }

  /** Shows a bar on a terminal. `total` is NaN if it is unknown. */
  readonly progress = (done: number, total: number): void => {
    const percent = Math.min(100, Math.floor((100 * done) / total))
    if (!process.stderr.isTTY || !(total > 0) || percent === this.#percent) return
    this.#percent = percent
    const bar = '#'.repeat(Math.floor((BAR_WIDTH * percent) / 100)).padEnd(BAR_WIDTH, '.')
    process.stderr.write(`\r[${bar}] ${percent}%`)
  }

  endProgress(): void {
    if (this.#percent !== undefined) process.stderr.write('\r\x1b[K')
    this.#percent = undefined
  }

  #toStderr(message: string, facts: object): Promise<void> {
    this.endProgress()
    const line = printable(this.json ? JSON.stringify(facts) : `millrace-log: ${message}`)
    return new Promise((resolve) => process.stderr.write(`${line}\n`, () => resolve()))
  }

  #lines(lines: string[]): Promise<void> {
    const shown = process.stdout.isTTY ? lines.map(printable) : lines
    return this.write(shown.map((line) => `${line}\n`).join(''))
  }
}
