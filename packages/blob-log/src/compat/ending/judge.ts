// This folder answers one question: was a stream's end true? readable and blob-log each have a copy
// of it, so that they install alone. Keep the two identical.
import { nextTurn } from '../../platform/runtime.js'
import { type Signs, type Stream, signsOf } from './libraries.js'
import { CUT, withoutCancellation } from './sockets.js'
import { watchCalls } from './watch.js'

/** The private state of a stream of Node.js or of readable-stream. */
interface State {
  length: number
  /** Whether the end has arrived, perhaps behind data still unread. No public property says so. */
  ended: boolean
  endEmitted: boolean
}

/**
 * Tells a stream's true end from a false one. Many streams make up an end when they are destroyed
 * or lose their connection, so an end counts only if it came first.
 */
export class EndJudge {
  readonly #stream: Stream
  readonly #signs: Signs
  readonly #state: State | undefined
  /** The latest thing that the stream has reported. */
  #phase: 'open' | 'stopped' | 'ended'
  /** Which came first: the stream's end, or something that cuts it short. */
  #outcome: 'unknown' | 'whole' | 'cut'
  #cause: unknown

  constructor(stream: Stream) {
    const signs = signsOf(stream)
    const own = (stream as { _readableState?: State })._readableState
    const state = typeof own?.endEmitted === 'boolean' ? own : undefined
    this.#stream = stream
    this.#signs = signs
    this.#state = state
    const ended =
      state?.endEmitted ??
      stream.readableEnded ??
      signs.endedBefore ??
      (stream.readable === false && !stream.destroyed)
    this.#phase = ended ? 'ended' : 'open'
    this.#outcome = signs.lostBefore ? 'cut' : ended ? 'whole' : 'unknown'
    if (signs.errorBefore) this.#stop(signs.errorBefore)
  }

  /** Whether nothing more will arrive. */
  get over(): boolean {
    return (
      this.#phase !== 'open' ||
      this.#isDestroyed() ||
      !!this.#stream.errored ||
      !!this.#state?.endEmitted
    )
  }

  /** Whether the stream has emitted 'end', truly or not. */
  get ended(): boolean {
    return this.#phase === 'ended'
  }

  /** Once it is over: `null` after a true end, or else the stream's error or `CUT`. */
  get failure(): unknown {
    this.confirmEnd()
    const { connectionError, wasReset, wasTruncated } = this.#signs
    const whole = this.#outcome === 'whole' && !wasReset?.() && !wasTruncated?.()
    const cause = withoutCancellation(this.#cause ?? this.#stream.errored) ?? connectionError?.()
    return cause ?? (whole ? null : CUT)
  }

  /** Records an end that has arrived, if nothing has cut the stream short so far. */
  confirmEnd(): void {
    if (this.#outcome !== 'unknown') return
    const arrived = this.#state?.ended ?? this.#phase === 'ended'
    if (arrived && !this.#isDestroyed() && !this.#signs.isDropping?.()) this.#outcome = 'whole'
  }

  /** Calls `onOver` when the stream ends, closes or fails. Returns the function that stops watching. */
  watch(onOver: () => void): () => void {
    const stream = this.#stream
    const onError = (error: unknown): void => {
      this.#stop(error)
      onOver()
    }
    const onClose = (): void => onError(undefined)
    const onEnd = (): void => {
      this.#phase = 'ended'
      onClose()
    }
    // These go ahead of any listener that destroys the stream, and past middleware that replaces `on`.
    stream.prependListener('end', onEnd)
    stream.prependListener('close', onClose)
    stream.prependListener('error', onError)
    const stops = [
      this.#watchDestroy(onOver),
      this.#signs.watchErrors?.(onError),
      ...(this.#signs.watchConnection?.(() => this.#noteLoss()) ?? []),
    ]
    return () => {
      stream.removeListener('end', onEnd)
      stream.removeListener('close', onClose)
      stream.removeListener('error', onError)
      for (const stop of stops) stop?.()
    }
  }

  /** A call of `destroy` is the only sign that all streams give: some emit nothing, and some 'end'. */
  #watchDestroy(onOver: () => void): () => void {
    let buffered = 0
    return watchCalls(this.#stream, 'destroy', {
      before: (error) => {
        buffered = this.#state?.length ?? 0
        this.#stop(this.#cause ?? (error || undefined))
        // The stream's own 'error' may name a better cause, so it gets a turn to come first.
        nextTurn().then(onOver)
      },
      after: () => {
        if ((this.#state?.length ?? 0) < buffered) this.#outcome = 'cut'
      },
    })
  }

  /** Records that nothing more will arrive. */
  #stop(cause: unknown): void {
    this.#noteLoss()
    if (this.#phase === 'open') this.#phase = 'stopped'
    this.#cause = cause ?? this.#cause
  }

  #noteLoss(): void {
    this.confirmEnd()
    if (this.#outcome === 'unknown') this.#outcome = 'cut'
  }

  #isDestroyed(): boolean {
    return !!(this.#stream.destroyed || this.#signs.isDestroying?.())
  }
}
