// What node.ts gives, made from what a browser has. Bundlers for browsers take this file instead.

export { EventEmitter } from './event-emitter.js'

/** `crypto.randomUUID` is missing from pages that are not served over HTTPS. */
export function randomUUID(): string {
  const hex = Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) =>
    byte.toString(16).padStart(2, '0'),
  ).join('')
  return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})/, '$1-$2-4$3-8$4-')
}

export function inspect(value: unknown): string {
  try {
    return JSON.stringify(value) ?? String(value)
  } catch {
    return Object.prototype.toString.call(value)
  }
}

const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1)

export const isAnyArrayBuffer = (value: unknown): value is ArrayBufferLike =>
  ['ArrayBuffer', 'SharedArrayBuffer'].includes(tagOf(value))
export const isNativeError = (value: unknown): value is Error => tagOf(value) === 'Error'

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1
  return crc
})

export function crc32(data: string | Uint8Array): number {
  let crc = -1
  for (const byte of typeof data === 'string' ? encodeText(data) : data) {
    crc = (CRC_TABLE[(crc ^ byte) & 0xff] as number) ^ (crc >>> 8)
  }
  return ~crc >>> 0
}

export const encodeText = (text: string): Uint8Array => new TextEncoder().encode(text)
export const decodeText = (bytes: Uint8Array): string => new TextDecoder().decode(bytes)
export const byteLength = (text: string): number => encodeText(text).length

export function concatBytes(parts: Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0))
  let offset = 0
  for (const part of parts) {
    bytes.set(part, offset)
    offset += part.length
  }
  return bytes
}

export const emitWarning = (message: string, code: string): void =>
  console.warn(`[${code}] ${message}`)

/** A browser sets no limit on listeners. */
export const allowManyListeners = (): void => {}

/** A timer does not hold a page open. */
export const unref = <Timer>(timer: Timer): Timer => timer

/** A browser cannot follow a function through its awaits. */
export const createAsyncStorage = (): undefined => undefined

export function pause(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer)
      signal.removeEventListener('abort', end)
      resolve()
    }
    const timer = setTimeout(end, ms)
    if (signal.aborted) end()
    else signal.addEventListener('abort', end)
  })
}

/** It uses a message, because a browser delays the timers of a hidden page. */
export function afterTurn(action: () => void): void {
  const { port1, port2 } = new MessageChannel()
  port1.addEventListener('message', () => {
    port1.close()
    action()
  })
  port1.start()
  port2.postMessage(undefined)
}

export const nextTurn = (): Promise<void> => new Promise((resolve) => afterTurn(resolve))

export const nextTick = <Args extends unknown[]>(
  action: (...args: Args) => void,
  ...args: Args
): void => queueMicrotask(() => action(...args))
