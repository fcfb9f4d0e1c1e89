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

declare module 'async-append-only-log' {
  interface Sink {
    paused: boolean
    write(value: Buffer): void
    end(): void
  }
  export default function OffsetLog(path: string): {
    append(values: Buffer[], callback: (error: unknown) => void): void
    onDrain(callback: () => void): void
    stream(options: { offsets: boolean }): { pipe(sink: Sink): void }
    close(callback: () => void): void
  }
}

declare module 'cadence' {
  export { cadence as default } from '@millrace/flow'
}

declare module 'ff' {
  export { ff as default } from '@millrace/flow'
}
