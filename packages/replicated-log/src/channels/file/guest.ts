import { Agent } from 'node:http'
import { coded } from '../../errors.js'
import type { Beat, Channel, Pulse, Snapshot, Stored } from '../channel.js'
import { linesOf, post, textOf } from '../http.js'

function resultOf<T>(line: string): T {
  const { result, error } = JSON.parse(line)
  if (error) throw coded(error.code, error.message)
  return result
}

/** A hub in another member, reached through its socket. */
export class Guest implements Channel {
  readonly #target: { socketPath: string; agent: Agent }

  constructor(socketPath: string) {
    this.#target = { socketPath, agent: new Agent({ keepAlive: true }) }
  }

  append(record: string, signal: AbortSignal): Promise<void> {
    return this.#call('/append', record, signal)
  }

  async *follow(after: number, signal: AbortSignal): AsyncGenerator<Stored[]> {
    const response = await post({ ...this.#target, path: '/follow', signal }, after)
    for await (const line of linesOf(response)) yield resultOf(line)
  }

  beat(beat: Beat, signal: AbortSignal): Promise<Pulse> {
    return this.#call('/beat', beat, signal)
  }

  saveSnapshot({ position, bytes }: Snapshot, signal: AbortSignal): Promise<void> {
    return this.#call('/save', { position, bytes: bytes.toString('base64') }, signal)
  }

  async loadSnapshot(signal: AbortSignal): Promise<Snapshot | undefined> {
    const found = await this.#call<{ position: number; bytes: string } | undefined>(
      '/load',
      null,
      signal,
    )
    return found && { position: found.position, bytes: Buffer.from(found.bytes, 'base64') }
  }

  trim(position: number, signal: AbortSignal): Promise<void> {
    return this.#call('/trim', position, signal)
  }

  async close(): Promise<void> {
    this.#target.agent.destroy()
  }

  async #call<T>(path: string, body: unknown, signal: AbortSignal): Promise<T> {
    return resultOf(await textOf(await post({ ...this.#target, path, signal }, body)))
  }
}
