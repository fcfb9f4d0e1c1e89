export interface SinkEvents {
  /** The stream has room for more. */
  drain(): void
  /** The stream has ended, and every last step of its own has succeeded. */
  finish(): void
  /** The stream turns out to have been ended before it was wrapped. */
  endedBefore(): void
  /** The stream has failed, or, with no reason given, has closed too soon. */
  fail(reason?: unknown): void
}

/** What `Writable` needs to know of a stream, whatever its kind. */
export interface Sink {
  /** Whether a chunk may be any value, and not only text or bytes. */
  readonly objectMode: boolean
  /** Whether bytes given to the stream, now or a moment ago, may never arrive. */
  readonly broken: boolean
  /** The stream's own error, if it has one. */
  readonly cause: unknown
  /** Whether anyone has ended the stream. */
  readonly ended: boolean
  /** Changes whenever the stream takes data. */
  readonly progress: string

  /** Starts to report to `events`, which may happen before this returns. */
  listen(events: SinkEvents): void
  /** Looks for failures that raise no event. Returns the function that stops looking, if it does. */
  watch(): (() => void) | undefined
  /** Returns whether the stream has room for more. If it has none, `drain` follows. */
  write(chunk: unknown, inList: boolean): boolean
  /** Calls `done` once all earlier writes have been passed on. */
  flush(done: () => void): void
  end(): void
  /** Stops reporting. With `guard`, an error still to come cannot crash the process. */
  release(guard: boolean): void
}
