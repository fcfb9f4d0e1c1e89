/** The growing end of a log, as readers see it: this process's writer, or a follower of another's. */
export interface Head {
  /** The log's identity. It is empty while the folder holds no log. */
  readonly id: string
  /** It is `false` if `id` may yet change, as that of a version 1 log does with each segment. */
  readonly hasFixedId?: boolean
  /** What `log.lastSeq` gives. */
  readonly lastSeq: number
  /** The last record that no crash can take back. Readers stop here. */
  readonly durableSeq: number
  /** Brings `durableSeq` up to every append that had resolved when it was called. */
  catchUp(): Promise<void>
  /** As `catchUp`, but it lists the folder only if the log has gained or lost a segment at an end. */
  catchUpWithEnds?(): Promise<void>
  /** Brings `durableSeq` up to every record that the catalog knows. */
  flush(): Promise<void>
  /** Resolves when there may be more than `seq`; with `false` if there never will be. */
  more(seq: number, signal: AbortSignal | undefined): Promise<boolean>
  /** Throws if the folder no longer holds the log that was being read. A writer has no need of it. */
  checkNotReplaced?(): Promise<void>
  /** Throws if the writer's lock, or the folder with it, is gone. A follower has no lock. */
  checkLock?(): void
  close(): Promise<void>
}
