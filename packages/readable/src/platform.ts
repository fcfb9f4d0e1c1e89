// What the package takes from the runtime: the event loop, timers, warnings and bytes. Nothing is
// imported, so that it bundles for a browser, where plain `Uint8Array` stands in for `Buffer`.

export function builtin<Module>(name: string): Module | undefined {
  return globalThis.process?.getBuiltinModule?.(name) as Module | undefined
}

export function warn(message: string, code: string): void {
  if (typeof globalThis.process?.emitWarning === 'function') process.emitWarning(message, { code })
  else globalThis.console?.warn(`${code}: ${message}`)
}

// Fake timers replace the timer functions, even those of `node:timers`, but leave this object alone.
const scheduler = builtin<typeof import('node:timers/promises')>('node:timers/promises')?.scheduler

/** Resolves after the event loop has had a turn. */
export function nextTurn(): Promise<void> {
  return scheduler?.yield?.() ?? new Promise((resolve) => setTimeout(resolve, 0))
}

/** Resolves after the event loop has polled for I/O. One turn may end before it does. */
export async function afterIo(): Promise<void> {
  await nextTurn()
  await nextTurn()
}

const { setTimeout: originalSetTimeout, clearTimeout: originalClearTimeout } = globalThis

/**
 * A timer that is cheap to start and stop for every read. Stopping leaves the runtime's timer in
 * place, where it neither holds the process nor calls back, and the next start moves its deadline.
 * No clock is read, so fake timers need not fake one.
 */
export class Timer<Subject> {
  readonly #onTimeout: (subject: Subject) => void
  /** What is being timed, or `undefined` while the timer is stopped. */
  #subject: Subject | undefined
  #timeout: NodeJS.Timeout | undefined
  #delay = 0
  /** Whether `#timeout` may outlast a stop. A browser's timer and a fake one may not. */
  #reusable = false

  constructor(onTimeout: (subject: Subject) => void) {
    this.#onTimeout = onTimeout
  }

  get running(): boolean {
    return this.#subject !== undefined
  }

  /** Starts the delay from now, also if the timer is running. */
  start(delay: number, subject: Subject): void {
    const isOriginal = setTimeout === originalSetTimeout
    if (this.#timeout?.refresh && delay === this.#delay && (isOriginal || this.running)) {
      this.#timeout.refresh()
      if (this.#reusable) this.#timeout.ref()
    } else {
      this.clear()
      this.#timeout = setTimeout(() => this.#fire(), delay)
      this.#delay = delay
      this.#reusable = isOriginal && !!this.#timeout.unref
    }
    this.#subject = subject
  }

  stop(): void {
    if (this.#reusable) this.#timeout?.unref()
    else this.clear()
    this.#subject = undefined
  }

  /** Stops the timer and frees the runtime's. */
  clear(): void {
    // Fake timers that were installed since cannot clear a real timer.
    const clear = this.#reusable ? originalClearTimeout : clearTimeout
    if (this.#timeout !== undefined) clear(this.#timeout)
    this.#timeout = this.#subject = undefined
  }

  #fire(): void {
    const subject = this.#subject
    this.#timeout = this.#subject = undefined
    if (subject !== undefined) this.#onTimeout(subject)
  }
}

/** `Buffer` in a program that has the types of Node.js, and `Uint8Array` in any other. */
export type Bytes = typeof globalThis extends {
  Buffer: { isBuffer(value: unknown): value is infer NodeBytes }
}
  ? NodeBytes
  : Uint8Array

type ViewClass = new (memory: ArrayBufferLike, offset: number, length: number) => Bytes

const NodeBuffer = globalThis.Buffer as BufferConstructor | undefined

/** The class that `subarray` makes. Calling it directly skips checks that cost as much again. */
const species = NodeBuffer ? Reflect.get(NodeBuffer, Symbol.species) : Uint8Array
const View: ViewClass | undefined = species === NodeBuffer ? undefined : species

/** The most bytes that one buffer can hold. */
export const MAX_LENGTH: number =
  builtin<typeof import('node:buffer')>('node:buffer')?.constants.MAX_LENGTH ?? 2 ** 31 - 1

/** Unlike `instanceof`, this also knows bytes that were made in another realm, as under Jest. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array'
}

export function view(memory: ArrayBufferLike, offset: number, length: number): Bytes {
  return View ? new View(memory, offset, length) : Buffer.from(memory, offset, length)
}

export function allocate(length: number): Bytes {
  return NodeBuffer?.allocUnsafe(length) ?? (new Uint8Array(length) as Bytes)
}

/** Encodes text as UTF-8. Bytes are not copied. */
export function toBytes(data: string | Uint8Array): Bytes {
  if (typeof data === 'string')
    return NodeBuffer?.from(data) ?? (new TextEncoder().encode(data) as Bytes)
  return NodeBuffer?.isBuffer(data) ? data : view(data.buffer, data.byteOffset, data.length)
}

export function encodeUtf16(text: string): Bytes {
  if (NodeBuffer) return NodeBuffer.from(text, 'utf16le')
  const bytes = allocate(2 * text.length)
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i >> 1) >> (8 * (i & 1))
  return bytes
}

/** Makes one code unit of each byte or pair. Unlike `TextDecoder`, it keeps half a character. */
export function decodeUnits(bytes: Bytes, encoding: 'latin1' | 'utf16le'): string {
  if (NodeBuffer) return bytes.toString(encoding)
  const unit = encoding === 'latin1' ? 1 : 2
  let text = ''
  for (let i = 0; i < bytes.length; i += unit) {
    const high = unit === 2 ? (bytes[i + 1] as number) : 0
    text += String.fromCharCode((bytes[i] as number) | (high << 8))
  }
  return text
}

export function decodeUtf8(bytes: Bytes, start = 0, end: number = bytes.length): string {
  if (NodeBuffer) return bytes.toString(undefined, start, end)
  return new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes.subarray(start, end))
}

export function matchesAt(bytes: Uint8Array, needle: Uint8Array, at: number): boolean {
  for (let i = 0; i < needle.length; i++) if (bytes[at + i] !== needle[i]) return false
  return true
}

/** The first position of `needle` that is a whole number of `unit` bytes past `from`, or -1. */
export function search(bytes: Bytes, needle: Uint8Array, from: number, unit: number): number {
  if (needle.length === 1) return bytes.indexOf(needle[0] as number, from)
  if (NodeBuffer && unit === 1) return bytes.indexOf(needle, from)
  for (let at = from; at + needle.length <= bytes.length; at += unit) {
    if (matchesAt(bytes, needle, at)) return at
  }
  return -1
}
