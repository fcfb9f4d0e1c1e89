type Code =
  | 'KEYS_BAD_EXPORT'
  | 'KEYS_BAD_SOURCE'
  | 'KEYS_SOURCE_CHANGED'
  | 'KEYS_NOT_NEW'
  | 'KEYS_NO_STORE'
  | 'KEYS_UNFINISHED'

/** The command prints only the message, so the message ends with the code. */
export const transferError = (code: Code, message: string, cause?: unknown): Error =>
  Object.assign(new Error(`${message} (${code})`, { cause }), { code })
