import { isBytes, MAX_LENGTH } from './platform.js'

/** What a call asked for. `searched` is how much is known to hold no delimiter. */
export type Want =
  | { kind: 'chunk' }
  | { kind: 'size'; size: number }
  | { kind: 'until'; delimiter: string | Uint8Array; maxBytes: number; searched: number }

export const ANY_CHUNK: Want = { kind: 'chunk' }

export function wantSize(size: number): Want {
  if (typeof size !== 'number') throw new TypeError(`size must be a number; got ${typeof size}`)
  if (!Number.isInteger(size) || size < 0 || size > MAX_LENGTH) {
    throw new RangeError(`size must be an integer from 0 to ${MAX_LENGTH}; got ${size}`)
  }
  return { kind: 'size', size }
}

export function wantUntil(delimiter: string | Uint8Array, maxBytes: number): Want {
  if (typeof delimiter !== 'string' && !isBytes(delimiter)) {
    throw new TypeError('delimiter must be a string or a Uint8Array')
  }
  if (delimiter.length === 0) throw new RangeError('delimiter must not be empty')
  if (typeof maxBytes !== 'number') throw new TypeError('maxBytes must be a number')
  if (!(maxBytes >= 1)) throw new RangeError(`maxBytes must be 1 or more; got ${maxBytes}`)
  return { kind: 'until', delimiter, maxBytes, searched: 0 }
}

interface Request {
  want: Want
  resolve(value: unknown): void
  reject(error: unknown): void
  next: Request | undefined
}

/** The reads that wait, in call order. A linked list, since `shift()` is slow on long arrays. */
export class Requests {
  first: Request | undefined
  #last: Request | undefined

  add(want: Want): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const request = { want, resolve, reject, next: undefined }
      if (this.#last) this.#last.next = request
      else this.first = request
      this.#last = request
    })
  }

  removeFirst(): void {
    this.first = this.first?.next
    if (this.first === undefined) this.#last = undefined
  }
}
