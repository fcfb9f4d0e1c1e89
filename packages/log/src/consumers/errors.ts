import { coded, codeOf } from '../errors.js'

export const resetConsumerError = (path: string, consumer: string): Error =>
  coded(
    'LOG_CONSUMER_RESET',
    `Consumer ${JSON.stringify(consumer)} of ${path} was reset, or removed and made again; ` +
      'call log.consumer(name) to go on from its new position',
    { path, consumer },
  )

const NOT_PERMITTED = ['EACCES', 'EPERM', 'EROFS']

/** Adds what to do to a system error that refuses a write, and keeps its code and fields. */
export function explainRefusal(error: unknown, path: string, consumer: string): unknown {
  if (!NOT_PERMITTED.includes(codeOf(error))) return error
  const message =
    `Consumer ${JSON.stringify(consumer)} cannot store its position (${(error as Error).message}); ` +
    `this user needs permission to write to ${path} and to its folder`
  return Object.assign(new Error(message, { cause: error }), error, { path, consumer })
}
