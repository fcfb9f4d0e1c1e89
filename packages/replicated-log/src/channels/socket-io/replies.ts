// Checks the server's replies. Only one of exactly the expected shape is a success.
import { coded, fatal } from '../../errors.js'
import type { Pulse, Stored } from '../channel.js'
import { type Description, type Failure, type Method, PIECE_BYTES, type Piece } from './protocol.js'

export interface Results {
  describe: Description
  append: undefined
  read: Stored[]
  beat: Pulse
  save: undefined
  load: Piece | undefined
  trim: undefined
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype

const isCount = (value: unknown): value is number =>
  Number.isSafeInteger(value) && (value as number) >= 0

const isText = (value: unknown): value is string => typeof value === 'string'

const isNothing = (result: unknown): boolean => result === undefined

function isPieceAt(piece: unknown, offset: unknown): boolean {
  if (!isObject(piece) || !isCount(piece.position) || !isCount(piece.size)) return false
  if (!isCount(offset) || piece.offset !== offset) return false
  const { byteLength } = Object(piece.bytes)
  return byteLength === Math.min(PIECE_BYTES, piece.size - offset)
}

/** For each method, whether `result` answers a request with that `body`. */
const IS_RESULT: Record<Method, (result: unknown, body: unknown) => boolean> = {
  describe: (result) =>
    isObject(result) &&
    isText(result.logId) &&
    isCount(result.maxRecordBytes) &&
    isCount(result.maxSnapshotBytes),
  append: isNothing,
  read: (result, after) =>
    Array.isArray(result) &&
    result.length > 0 &&
    result.every(
      (each, i) => isObject(each) && each.position === Number(after) + 1 + i && isText(each.record),
    ),
  beat: (result) =>
    isObject(result) &&
    isCount(result.head) &&
    Array.isArray(result.lapsed) &&
    result.lapsed.every(isText),
  save: isNothing,
  load: (result, offset) => (result === undefined ? offset === 0 : isPieceAt(result, offset)),
  trim: isNothing,
}

export const isFailure = (value: unknown): value is Failure =>
  isObject(value) && isText(value.code) && value.code !== '' && isText(value.message)

export const errorFrom = ({ code, message, fatal: isFatal }: Failure): Error =>
  (isFatal === true ? fatal : coded)(code, message)

export const malformedReply = (method: Method): Error =>
  coded('EPROTO', `The socket.io server gave a malformed reply to ${method}; check host and path`)

/** Gives the result in `reply`, or throws the failure that it holds. */
export function resultOf<M extends Method>(method: M, body: unknown, reply: unknown): Results[M] {
  if (!isObject(reply)) throw malformedReply(method)
  if (isFailure(reply.error)) throw errorFrom(reply.error)
  const hasOnlyResult = Object.keys(reply).every((key) => key === 'result')
  if (!hasOnlyResult || !IS_RESULT[method](reply.result, body)) throw malformedReply(method)
  return reply.result as Results[M]
}
