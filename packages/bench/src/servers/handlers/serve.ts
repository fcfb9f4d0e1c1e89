// Servers on @millrace/net.
import type { Connection } from '@millrace/net'
import { OK } from '../framing.js'

export async function frames({ input, output }: Connection): Promise<void> {
  for await (const frame of input.frames()) await output.writeFrame(frame)
}

export async function lines({ input, output }: Connection): Promise<void> {
  while (await input.readLine({ encoding: 'buffer' })) await output.write(OK)
}
