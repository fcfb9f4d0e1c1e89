import { createReadStream } from 'node:fs'
import { addAbortSignal } from 'node:stream'
import { Writable } from '@millrace/writable'
import type { CodedError } from '../errors.js'
import { checkOptions, type KeysOptions } from '../options.js'
import type { Store } from '../store/store.js'
import { transferError } from '../transfer/errors.js'
import { decodeExport, encodeExport } from '../transfer/export-format.js'
import { importStore } from '../transfer/import-store.js'
import { readStore } from '../transfer/read-store.js'
import { cautionsFor, summaryOf } from '../transfer/summary.js'
import { readSource, type Source } from '../transfer/v2-source.js'
import { writePrivateFile } from '../transfer/write-private-file.js'
import { parseTransfer, TRANSFER_HELP, type Transfer } from './transfer-arguments.js'

/** What is to be imported, and what to tell the user about it. */
interface Loaded {
  store: Store
  notes: string[]
}

async function loadExport(path: string, signal: AbortSignal): Promise<Loaded> {
  const [name, input] =
    path === '-' ? ['standard input', process.stdin] : [path, createReadStream(path)]
  const chunks = await addAbortSignal(signal, input)
    .toArray()
    .catch((error: Error) => {
      const message = `${name} is neither an http or https URL nor a readable file: ${error.message}`
      throw transferError('KEYS_BAD_SOURCE', message, error)
    })
  return { store: decodeExport(Buffer.concat(chunks), name), notes: [] }
}

async function loadServer(source: Source, signal: AbortSignal): Promise<Loaded> {
  const { store, indexAfter } = await readSource(source, signal)
  const copied = source.hidden.length > 0 ? `only ${source.hidden.join(', ')}` : 'none'
  const notes = [
    `Listings leave out hidden keys, whose names start with _, at any depth. Each must be named with --hidden /_path; this import copied ${copied}.`,
  ]
  if (indexAfter !== store.index) {
    notes.push(
      `The source changed after it was read, and is at index ${indexAfter}. Those changes were not copied.`,
    )
  }
  return { store, notes }
}

async function runImport(
  source: Source | string,
  options: KeysOptions,
  signal: AbortSignal,
): Promise<void> {
  const { store, notes } = await (typeof source === 'string'
    ? loadExport(source, signal)
    : loadServer(source, signal))
  await importStore(store, options.channel, signal)
  const cautions = cautionsFor(store, checkOptions(options))
  console.log([`Imported ${summaryOf(store)}.`, ...notes, ...cautions].join('\n'))
}

async function writeToStdout(bytes: Buffer, signal: AbortSignal): Promise<void> {
  const output = new Writable(process.stdout, { signal })
  if (!((await output.write(bytes)) && (await output.flush()))) {
    throw output.error ?? new Error('it was closed')
  }
}

async function runExport(file: string, options: KeysOptions, signal: AbortSignal): Promise<void> {
  const store = await readStore(options.channel, signal)
  const bytes = encodeExport(store)
  const name = file === '-' ? 'standard output' : file
  await (file === '-' ? writeToStdout(bytes, signal) : writePrivateFile(file, bytes, signal)).catch(
    (error: Error) => {
      const message = `the export could not be written to ${name}: ${error.message}`
      throw transferError('KEYS_UNFINISHED', message, error)
    },
  )
  console.error(`Exported ${summaryOf(store)}, to ${name}.`)
}

/** Runs `millrace-keys import` or `millrace-keys export`. */
export async function runTransfer(
  command: Transfer['command'],
  args: string[],
  signal: AbortSignal,
  note: (message: string) => void,
): Promise<void> {
  const transfer = parseTransfer(command, args, note)
  try {
    if (!transfer) process.stdout.write(TRANSFER_HELP)
    else if (transfer.command === 'import')
      await runImport(transfer.source, transfer.options, signal)
    else await runExport(transfer.file, transfer.options, signal)
  } catch (error) {
    // For a server a signal is the usual end, but a transfer that it stops has failed.
    if (!signal.aborted || (error as CodedError).code === 'KEYS_UNFINISHED') throw error
    throw transferError('KEYS_UNFINISHED', `stopped by a signal; nothing was ${command}ed`, error)
  }
}
