const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

export class Interrupted extends Error {
  readonly code = 'INTERRUPTED'
  readonly signal: NodeJS.Signals

  constructor(signal: NodeJS.Signals) {
    super(`interrupted by ${signal}`)
    this.signal = signal
  }
}

/** Turns the first Ctrl-C or kill during `work` into an abort. A second one ends the process. */
export async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController()
  const stopListening = (): void => {
    for (const name of SIGNALS) process.off(name, onSignal)
  }
  const onSignal = (name: NodeJS.Signals): void => {
    stopListening()
    controller.abort(new Interrupted(name))
  }
  for (const name of SIGNALS) process.on(name, onSignal)
  return work(controller.signal).finally(stopListening)
}

/** The chunks of `source`. An abort ends the wait even for a read that cannot be cancelled. */
export async function* untilAborted<T>(
  source: AsyncIterable<T>,
  signal: AbortSignal,
): AsyncGenerator<T> {
  const chunks = source[Symbol.asyncIterator]()
  try {
    for (;;) {
      signal.throwIfAborted()
      const next = await new Promise<IteratorResult<T>>((resolve, reject) => {
        const onAbort = (): void => reject(signal.reason)
        signal.addEventListener('abort', onAbort)
        chunks
          .next()
          .then(resolve, reject)
          .finally(() => signal.removeEventListener('abort', onAbort))
      })
      if (next.done) return
      yield next.value
    }
  } finally {
    if (!signal.aborted) await chunks.return?.()
  }
}
