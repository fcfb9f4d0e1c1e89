/** How a part of a member learns that the member has stopped, and how it reports a failure. */
export interface Lifetime {
  /** Aborts when the member stops. */
  readonly signal: AbortSignal
  /** Takes a failure that will be tried again, or a `Fatal` one, which stops the member. */
  report(error: unknown): void
}
