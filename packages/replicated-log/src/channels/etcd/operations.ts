// Keys, values and operations as etcd's JSON gateway writes them.

/** Bytes are base64 and integers are strings. What is zero, empty or false is left out. */
export interface KeyValue {
  key: string
  value?: string
  mod_revision: string
  /** How many times the key has been put. */
  version: string
}

export const encode = (bytes: string | Buffer): string => Buffer.from(bytes).toString('base64')
export const decode = (base64 = ''): Buffer => Buffer.from(base64, 'base64')

/** The keys from `from` up to, but without, `to`. */
export const between = (from: string, to: string): object => ({
  key: encode(from),
  range_end: encode(to),
})
/** `folder` ends with a slash, and "0" is the character after that. */
export const under = (folder: string): object => between(folder, `${folder.slice(0, -1)}0`)
export const get = (key: string): object => ({ request_range: { key: encode(key) } })
export const put = (key: string, value: string | Buffer, lease?: string): object => ({
  request_put: { key: encode(key), value: encode(value), lease },
})
/** A transaction's condition that `key` was last changed at `revision`, which is '0' if it is absent. */
export const unchanged = (key: string, revision: string): object => ({
  key: encode(key),
  target: 'MOD',
  result: 'EQUAL',
  mod_revision: revision,
})
