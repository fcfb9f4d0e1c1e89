type Code =
  /** The file is cut short, damaged, of another version or not an export. */
  | 'KEYS_BAD_EXPORT'
  /** The source cannot be read, refuses the user, or lacks a `--hidden` path. */
  | 'KEYS_BAD_SOURCE'
  /** In several tries, the listing and the hidden keys never came from one state. */
  | 'KEYS_SOURCE_CHANGED'
  /** The store to fill has already been written to. */
  | 'KEYS_NOT_NEW'
  /** There is no store to export. */
  | 'KEYS_NO_STORE'
  /** The store or the output failed, or a signal came. The message says what was done. */
  | 'KEYS_UNFINISHED'

/** The command prints only the message, so the message ends with the code. */
export const transferError = (code: Code, message: string, cause?: unknown): Error =>
  Object.assign(new Error(`${message} (${code})`, { cause }), { code })
