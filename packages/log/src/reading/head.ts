import { onAbort } from '../on-abort.js'

/** The growing end of a log, as readers see it: this process's writer, or a follower of another's. */
export interface Head {
  /** What `log.lastSeq` gives. */
  readonly lastSeq: number
  /** The last record that no crash can take back. Readers stop here. */
  readonly durableSeq: number
  /** Brings `durableSeq` up to every append that had resolved when it was called. */
  catchUp(): Promise<void>
  /** Brings `durableSeq` up to every record that the catalog knows. */
  flush(): Promise<void>
  /** Resolves when there may be more than `seq`; with `false` if there never will be. */
  more(seq: number, signal: AbortSignal | undefined): Promise<boolean>
  close(): Promise<void>
}

/** Wakes those who wait for a change. */
export class Bell {
  readonly #waiting = new Set<() => void>()

  wait(signal: AbortSignal | undefined): Promise<void> {
    signal?.throwIfAborted()
    return new Promise((resolve) => {
      const wake = (): void => {
        this.#waiting.delete(wake)
        stopListening()
        resolve()
      }
      this.#waiting.add(wake)
      const stopListening = onAbort(signal, wake)
    })
  }

  ring(): void {
    for (const wake of this.#waiting) wake()
  }
}
