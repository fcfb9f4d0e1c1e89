import { isUtf8 } from 'node:buffer'
import { createWriteStream, fstatSync } from 'node:fs'
import type { Writable } from 'node:stream'

export interface Printed {
  seq: number
  type?: number
  value: Buffer
}

const NEWLINE = Buffer.from('\n')
const BAR_WIDTH = 30

/** Text with nothing in it that a terminal would obey, or that would reorder the line. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t]|[\u202a-\u202e\u2066-\u2069]/gu, (character) => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
  })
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
  #barCells: number | undefined

  constructor(json: boolean) {
    this.json = json
    this.#stdout.on('error', () => {}) // each write's callback has it too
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
    if (this.json) {
      return this.#lines(
        records.map(({ value, ...rest }) =>
          JSON.stringify(
            isUtf8(value)
              ? { ...rest, value: `${value}` }
              : { ...rest, base64: value.toString('base64') },
          ),
        ),
      )
    }
    if (process.stdout.isTTY) return this.#lines(records.map(({ value }) => `${value}`))
    return this.write(Buffer.concat(records.flatMap(({ value }) => [value, NEWLINE])))
  }

  result(facts: object, ...lines: string[]): Promise<void> {
    return this.#lines(this.json ? [JSON.stringify(facts)] : lines)
  }

  note(message: string): void {
    console.error(
      this.json ? JSON.stringify({ note: message }) : `millrace-log: ${printable(message)}`,
    )
  }

  progress(done: number, total: number): void {
    const cells = Math.floor((BAR_WIDTH * done) / total)
    if (!process.stderr.isTTY || !(cells <= BAR_WIDTH) || cells === this.#barCells) return
    this.#barCells = cells
    const percent = Math.floor((100 * done) / total)
    process.stderr.write(`\r[${'#'.repeat(cells).padEnd(BAR_WIDTH, '.')}] ${percent}%`)
  }

  endProgress(): void {
    if (this.#barCells !== undefined) process.stderr.write('\r\x1b[K')
    this.#barCells = undefined
  }

  #lines(lines: string[]): Promise<void> {
    const shown = process.stdout.isTTY ? lines.map(printable) : lines
    return this.write(shown.map((line) => `${line}\n`).join(''))
  }
}
