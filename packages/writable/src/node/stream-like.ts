// This public type stands alone, so that a project can use it without the types of Node.js.

/** Any Node.js writable: a socket, an HTTP message, a file, a transform and so on. */
export interface WritableStreamLike {
  write(chunk: never, callback?: never): unknown
  end(): unknown
  on(event: never, listener: never): unknown
}
