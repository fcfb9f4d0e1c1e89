import { Agent, type IncomingMessage } from 'node:http'
import { closedError, coded, fatal } from '../../errors.js'
import type { Beat, Channel, Pulse, Snapshot, Stored } from '../channel.js'
import { describeReply, isObject, jsonOf, linesOf, post, textOf } from '../http.js'
import { type Address, addressIn, FOLDER_HEADER, LOG_HEADER, SOCKET_NAME } from './address.js'

/** The id of the log that a member has used, which must stay the same from one host to the next. */
export interface KnownLog {
  id?: string | undefined
}

const isNothing = (result: unknown): result is undefined => result === undefined

const isStored = (item: unknown): boolean =>
  isObject(item) && Number.isSafeInteger(item.position) && typeof item.record === 'string'

const isRecords = (result: unknown): result is Stored[] =>
  Array.isArray(result) && result.every(isStored)

const isPulse = (result: unknown): result is Pulse =>
  isObject(result) &&
  Number.isSafeInteger(result.head) &&
  Array.isArray(result.lapsed) &&
  result.lapsed.every((session) => typeof session === 'string')

const isLoaded = (result: unknown): result is { position: number; bytes: string } | undefined =>
  result === undefined ||
  (isObject(result) && Number.isSafeInteger(result.position) && typeof result.bytes === 'string')

type Shape<T> = (result: unknown) => result is T

const badReplyError = (what: string): Error =>
  coded('EPROTO', `The folder's socket did not answer as a host does. ${what}`)

/** A host's reply is `{ error }`, `{ result }`, or `{}` if there is no result. */
function resultOf<T>(line: string, isResult: Shape<T>): T {
  const reply = jsonOf(line)
  if (isObject(reply)) {
    const { result, error } = reply
    if (isObject(error) && typeof error.code === 'string' && typeof error.message === 'string') {
      throw (error.fatal === true ? fatal : coded)(error.code, error.message)
    }
    if (Object.keys(reply).every((key) => key === 'result') && isResult(result)) return result
  }
  throw badReplyError(describeReply(200, line))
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
    return this.#call('/append', record, isNothing, signal)
  }

  async *follow(after: number, signal: AbortSignal): AsyncGenerator<Stored[]> {
    const response = await this.#post('/follow', after, signal)
    for await (const line of linesOf(response)) yield resultOf(line, isRecords)
    throw badReplyError('Its records came to an end')
  }

  beat(beat: Beat, signal: AbortSignal): Promise<Pulse> {
    return this.#call('/beat', beat, isPulse, signal)
  }

  saveSnapshot({ position, bytes }: Snapshot, signal: AbortSignal): Promise<void> {
    return this.#call('/save', { position, bytes: bytes.toString('base64') }, isNothing, signal)
  }

  async loadSnapshot(signal: AbortSignal): Promise<Snapshot | undefined> {
    const found = await this.#call('/load', null, isLoaded, signal)
    return found && { position: found.position, bytes: Buffer.from(found.bytes, 'base64') }
  }

  trim(position: number, signal: AbortSignal): Promise<void> {
    return this.#call('/trim', position, isNothing, signal)
  }

  async close(): Promise<void> {
    this.#agent.destroy()
    this.#address?.release()
    this.#address = undefined
  }

  async #call<T>(path: string, body: unknown, isResult: Shape<T>, signal: AbortSignal): Promise<T> {
    return resultOf(await textOf(await this.#post(path, body, signal)), isResult)
  }

  async #post(path: string, body: unknown, signal: AbortSignal): Promise<IncomingMessage> {
    if (!this.#address) throw closedError()
    const { id } = this.#log
    const headers = { [FOLDER_HEADER]: this.#address.folder, ...(id && { [LOG_HEADER]: id }) }
    const socketPath = this.#address.of(SOCKET_NAME)
    const response = await post({ socketPath, agent: this.#agent, path, headers, signal }, body)
    const { statusCode = 0 } = response
    if (statusCode !== 200) {
      throw badReplyError(
        describeReply(statusCode, await textOf(response), response.headers.location),
      )
    }
    this.#log.id ??= response.headers[LOG_HEADER] as string | undefined
    return response
  }
}
