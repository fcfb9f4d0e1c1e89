// `copyTo`: a loop of reads and writes that never passes a cut input on as a whole one.

import { type CodedError, truncatedError } from './errors.js'
import { type CopyOptions, checkOptions, warnOfIgnored } from './options.js'
import { onAbort } from './platform/on-abort.js'
import type { Reader } from './reader.js'
import { CHUNK, UP_TO } from './reads/extractors.js'

/** What `copyTo` uses of a `Writable` from `@millrace/writable`. */
export interface CopyTarget {
  /** Resolves once the output has finished or failed, or has been let go. */
  readonly closed: Promise<void>
  /** Whether that has happened. */
  readonly destroyed: boolean
  /** Gives `true` when there is room for more, and `false` after a failure. */
  write(chunks: never): Promise<boolean>
  /** Gives `true` once all earlier writes have been passed on. */
  flush(): Promise<boolean>
  /** Ends the output, and gives `true` if it is whole. */
  end(): Promise<boolean>
  /** Tells the peer that the output is not whole. */
  abort(reason?: unknown): void
}

const closedSignals = new WeakMap<CopyTarget, AbortSignal>()

/** A promise's handler cannot be removed, so all the copies to one output share this signal. */
function closedSignalOf(output: CopyTarget): AbortSignal {
  if (!closedSignals.has(output)) {
    const controller = new AbortController()
    closedSignals.set(output, controller.signal)
    void output.closed.then(() => controller.abort())
  }
  return closedSignals.get(output) as AbortSignal
}

export async function copy(
  input: Reader,
  output: CopyTarget,
  options: CopyOptions,
): Promise<boolean> {
  checkCopy(output, options)
  options.signal?.throwIfAborted()
  const outcome = await input.asOneRead(() => transfer(input, output, options))
  if (outcome === 'whole') return true
  // The output is aborted also if it has itself stalled, since that leaves its stream open.
  try {
    if (outcome === 'input failed') await unlessAborted(output.flush(), options.signal)
  } finally {
    output.abort(input.stopReason ?? undefined)
  }
  if (outcome === 'input failed' && input.throwOnError) throw input.stopReason
  return false
}

async function transfer(
  input: Reader,
  output: CopyTarget,
  options: CopyOptions,
): Promise<'whole' | 'input failed' | 'output failed'> {
  const { bytes, signal, timeout } = options
  if (output.destroyed) return 'output failed'

  // A read that waits is withdrawn when the caller cancels, and when the output fails.
  const stop = new AbortController()
  const signals = signal ? [signal, closedSignalOf(output)] : [closedSignalOf(output)]
  const unlisteners = signals.map((each) => onAbort(each, () => stop.abort(each.reason)))
  const limits = { signal: stop.signal, timeout }
  let copied = 0
  try {
    while (copied !== bytes) {
      const chunk = await (bytes === undefined
        ? input.readChecked(CHUNK, undefined, limits)
        : input.readChecked(UP_TO, bytes - copied, limits))
      if (chunk === null) break
      if (bytes !== undefined) copied += (chunk as Uint8Array).length
      if (!(await unlessAborted(output.write([chunk] as never), signal))) return 'output failed'
    }
    if (copied === bytes) return 'whole'
    if (bytes === undefined && input.stopReason === null) {
      return (await unlessAborted(output.end(), signal)) ? 'whole' : 'output failed'
    }
    if (input.stopReason === null) input.fail(truncatedError(copied))
  } catch (error) {
    if (error === closedSignalOf(output).reason) return 'output failed'
    if (bytes !== undefined && (error as CodedError)?.code === 'READABLE_TIMEOUT') {
      Object.assign(error as CodedError, { copied })
    }
    // With `throwOnError` a failure comes this way. Any other error leaves both sides usable.
    if (error !== input.stopReason) throw error
  } finally {
    for (const unlisten of unlisteners) unlisten()
  }
  return 'input failed'
}

function checkCopy(output: CopyTarget, options: CopyOptions): void {
  if (typeof output?.abort !== 'function' || typeof output.flush !== 'function') {
    throw new TypeError('copyTo() needs a Writable of @millrace/writable; wrap the stream in one')
  }
  checkOptions(options, ['bytes'])
  if ((options as { maxBytes?: number }).maxBytes !== undefined) warnOfIgnored('maxBytes')
  const { bytes = 0 } = options
  if (typeof bytes !== 'number') throw new TypeError(`bytes must be a number; got ${typeof bytes}`)
  if (!Number.isSafeInteger(bytes) || bytes < 0) {
    throw new RangeError(`bytes must be an integer, 0 or more; got ${bytes}`)
  }
}

function unlessAborted(wait: Promise<boolean>, signal: AbortSignal | undefined): Promise<boolean> {
  if (!signal) return wait
  return new Promise((resolve, reject) => {
    signal.throwIfAborted()
    const unlisten = onAbort(signal, () => reject(signal.reason))
    wait.finally(unlisten).then(resolve, reject)
  })
}
