import { Agent, type IncomingMessage } from 'node:http'
import { closedError, coded, fatal } from '../../errors.js'
import type { Beat, Channel, Pulse, Snapshot, Stored } from '../channel.js'
import { linesOf, post, textOf } from '../http.js'
import { type Address, addressIn, FOLDER_HEADER, LOG_HEADER, SOCKET_NAME } from './address.js'

/** The id of the log that a member has used, which must stay the same from one host to the next. */
export interface KnownLog {
  id?: string | undefined
}

function resultOf<T>(line: string): T {
  const { result, error } = JSON.parse(line)
  if (error) throw (error.fatal ? fatal : coded)(error.code, error.message)
  return result
}

/** The channel of a member that is not the host. It reaches the host through the folder's socket. */
export class Guest implements Channel {
  readonly #agent = new Agent({ keepAlive: true })
  readonly #log: KnownLog
  #address: Address | undefined

  constructor(directory: string, log: KnownLog) {
    this.#address = addressIn(directory)
    this.#log = log
  }

  append(record: string, signal: AbortSignal): Promise<void> {
    return this.#call('/append', record, signal)
  }

  async *follow(after: number, signal: AbortSignal): AsyncGenerator<Stored[]> {
    const response = await this.#post('/follow', after, signal)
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
    this.#agent.destroy()
    this.#address?.release()
    this.#address = undefined
  }

  async #call<T>(path: string, body: unknown, signal: AbortSignal): Promise<T> {
    return resultOf(await textOf(await this.#post(path, body, signal)))
  }

  async #post(path: string, body: unknown, signal: AbortSignal): Promise<IncomingMessage> {
    if (!this.#address) throw closedError()
    const { id } = this.#log
    const headers = { [FOLDER_HEADER]: this.#address.folder, ...(id && { [LOG_HEADER]: id }) }
    const socketPath = this.#address.of(SOCKET_NAME)
    const response = await post({ socketPath, agent: this.#agent, path, headers, signal }, body)
    this.#log.id ??= response.headers[LOG_HEADER] as string | undefined
    return response
  }
}
