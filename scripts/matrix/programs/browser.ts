// Compiled with the types of the DOM, and without those of Node.js.
import { Readable } from '@millrace/readable'
import { Writable } from '@millrace/writable'

export async function echo(): Promise<Uint8Array | null> {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>()
  const written: Promise<boolean> = new Writable(writable).write('text')
  const bytes = await new Readable(readable).read(4)
  return (await written) ? bytes : null
}
