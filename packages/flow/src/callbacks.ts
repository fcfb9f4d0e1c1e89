// What cadence and ff have in common.

// biome-ignore lint/suspicious/noExplicitAny: a step's arguments come from callbacks, and only its author knows their types
export type Loose = any
export type Callback = (error?: Loose, ...results: Loose[]) => void

export const coded = (code: string, message: string, options?: ErrorOptions): Error =>
  Object.assign(new Error(message, options), { code })

export const calledTwiceError = (cause: unknown): Error =>
  coded('CALLBACK_CALLED_TWICE', 'A callback was called a second time', cause ? { cause } : {})

/** An error-first callback would take a falsy error for success. */
export const asFailure = (thrown: unknown): unknown =>
  thrown || coded('FALSY_ERROR', `A step failed with ${String(thrown)}`, { cause: thrown })

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | null)?.then === 'function'
