/**
 * A generator queues `return()` and `throw()` behind a `next()` that is waiting, which for a live
 * read may be for ever. This one first aborts `ended`, on which `generate` must stop waiting.
 */
export function endable<T>(
  generate: (ended: AbortSignal) => AsyncGenerator<T, void, undefined>,
): AsyncGenerator<T, void, undefined> {
  const ending = new AbortController()
  const generator = generate(ending.signal)
  const finish = generator.return.bind(generator)
  const fail = generator.throw.bind(generator)
  generator.return = (value) => {
    ending.abort()
    return finish(value)
  }
  generator.throw = (error) => {
    ending.abort()
    return fail(error)
  }
  return generator
}
