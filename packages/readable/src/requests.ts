import type { Extractor } from './extractors.js'

export interface Request {
  extractor: Extractor
  resolve(value: unknown): void
  reject(error: unknown): void
  waiting: boolean
  /** Stops the read's own timer and abort listener, if it has any. */
  unwatch: (() => void) | undefined
  previous: Request | undefined
  next: Request | undefined
}

/** The reads that wait, in call order. A linked list, so that any of them can leave quickly. */
export class Requests {
  first: Request | undefined
  #last: Request | undefined

  add(extractor: Extractor, resolve: Request['resolve'], reject: Request['reject']): Request {
    const previous = this.#last
    const request = {
      extractor,
      resolve,
      reject,
      waiting: true,
      unwatch: undefined,
      previous,
      next: undefined,
    }
    if (previous) previous.next = request
    else this.first = request
    this.#last = request
    return request
  }

  remove(request: Request): void {
    const { previous, next } = request
    if (previous) previous.next = next
    else this.first = next
    if (next) next.previous = previous
    else this.#last = previous
    request.waiting = false
    request.unwatch?.()
  }
}
