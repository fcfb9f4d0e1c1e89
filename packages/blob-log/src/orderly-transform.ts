import { endingPromptly, Transform } from './compat/streams.js'

export type Callback = (error?: Error | null) => void

/** A Transform that can fail without throwing away the output that is yet to be read. */
export class OrderlyTransform extends Transform {
  #fail: (() => void) | undefined

  override read(size?: number): ReturnType<Transform['read']> {
    const fail = this.#fail
    if (fail === undefined) return super.read(size)
    // No more is coming, so a read of more than there is gets what there is.
    const output = super.read(size && Math.min(size, this.readableLength))
    if (this.readableLength === 0) {
      this.#fail = undefined
      fail()
    }
    return output
  }

  override [Symbol.asyncIterator](): ReturnType<Transform[typeof Symbol.asyncIterator]> {
    return endingPromptly(this, super[Symbol.asyncIterator]())
  }

  /** Gives `error` to `callback` once all that was pushed has been read. */
  protected failAfterOutput(error: Error, callback: Callback): void {
    if (this.readableLength === 0) callback(error)
    else this.#fail = () => callback(error)
  }
}
