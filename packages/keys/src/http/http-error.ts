import { STATUS_CODES } from 'node:http'

/** An answer to a request that fails as HTTP, before it reaches etcd's API. Clients match on `code`. */
export class HttpError {
  readonly status: number
  readonly text: string
  readonly headers: string[]

  constructor(status: number, message: string, code?: string) {
    const error = STATUS_CODES[status]
    this.status = status
    this.text = JSON.stringify({ error, code, message, statusCode: status })
    const length = `${Buffer.byteLength(this.text)}`
    this.headers = ['Content-Type', 'application/json', 'Content-Length', length]
  }
}

/** The answer to a missing or malformed `Content-Type`, which has a slightly different form. */
export class ContentTypeError extends HttpError {
  override readonly text: string
  override readonly headers: string[]

  constructor(status: number, message: string, code: string) {
    super(status, message, code)
    this.text = JSON.stringify({ statusCode: status, code, error: STATUS_CODES[status], message })
    const length = `${Buffer.byteLength(this.text)}`
    this.headers = ['content-type', 'application/json; charset=utf-8', 'content-length', length]
  }
}
