// The peers that ship no types.

declare module 'staccato' {
  const staccato: {
    Writable: new (stream: unknown) => { write(chunk: unknown): Promise<boolean> }
    Readable: new (stream: unknown) => { read(size?: number): Promise<Buffer | null> }
  }
  export = staccato
}

declare module 'append-stream' {
  export default class AppendStream {
    constructor(path: string, options?: { lazy: boolean })
    write(data: Buffer, callback: (error?: Error | null) => void): void
    end(callback: () => void): void
  }
}

declare module 'length-prefixed-stream' {
  import type { Transform } from 'node:stream'

  export function decode(): Transform
}
