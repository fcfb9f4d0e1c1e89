// An SMTP server (RFC 5321) with STARTTLS (RFC 3207). It takes mail for anyone, and relays none.
import { createServer, type Server, type Socket } from 'node:net'
import { type SecureContext, TLSSocket } from 'node:tls'
import { Readable } from '@millrace/readable'
import { Writable } from '@millrace/writable'

const MAX_LINE_BYTES = 998 // without the CRLF
const MAX_RECIPIENTS = 100
const DOT = 0x2e
const END_OF_DATA = Buffer.from('.\r\n')
const LINE_TOO_LONG = '500 Line too long'

export interface Mail {
  from: string
  to: string[]
  body: Buffer
  secure: boolean
}

export interface SmtpOptions {
  secureContext: SecureContext
  /** Gets each whole message. The client is told of success only once this has resolved. */
  store(mail: Mail): unknown
  maxMessageBytes?: number
  /** How many ms to wait for each line, and for a client that has stopped reading. */
  timeout?: number
}

export function createSmtpSink(options: SmtpOptions): Server {
  const { secureContext, store, maxMessageBytes = 1_000_000, timeout = 300_000 } = options

  async function serve(socket: Socket): Promise<unknown> {
    const secure = socket instanceof TLSSocket
    const input = new Readable(socket, { timeout })
    const output = new Writable(socket, { stallTimeout: timeout })
    const reply = (text: string): Promise<boolean> => output.write(`${text}\r\n`)
    const limit = { maxBytes: MAX_LINE_BYTES, onTooLong: () => reply(LINE_TOO_LONG) }
    let envelope: Pick<Mail, 'from' | 'to'> | undefined

    /** Carries out a command that leaves the connection as it is, and gives the reply. */
    async function perform(line: string): Promise<string> {
      const from = /^MAIL FROM: ?<(.*?)>/i.exec(line)?.[1]
      const to = /^RCPT TO: ?<(.+?)>/i.exec(line)?.[1]
      if (from !== undefined) {
        envelope = { from, to: [] }
      } else if (to !== undefined) {
        if (!envelope) return '503 Send MAIL first'
        if (envelope.to.length === MAX_RECIPIENTS) return '452 Too many recipients'
        envelope.to.push(to)
      } else if (/^DATA$/i.test(line)) {
        if (!envelope?.to.length) return '503 Send RCPT first'
        const mail = { ...envelope, secure }
        envelope = undefined
        await reply('354 End with a dot on a line of its own')
        const body = await readBody(input, maxMessageBytes)
        if (typeof body === 'string') return body
        await store({ ...mail, body })
      } else if (/^(EHLO|HELO|RSET)\b/i.test(line)) {
        envelope = undefined
        if (/^EHLO/i.test(line) && !secure) return '250-sink\r\n250 STARTTLS'
      } else if (!/^NOOP\b/i.test(line)) {
        return '500 Command not understood'
      }
      return '250 OK'
    }

    if (!secure) await reply('220 sink ESMTP')
    for (;;) {
      const line = await input.readLine(limit)
      if (line === null) return output.end()
      if (/^QUIT$/i.test(line)) return output.end('221 Bye\r\n')
      if (/^STARTTLS$/i.test(line) && !secure) break
      if (!(await reply(await perform(line)))) return
    }

    // Anyone on the path could have added these bytes, so they must not count as encrypted.
    if (input.buffered > 0) return output.end('554 Clear text came behind STARTTLS\r\n')
    await reply('220 Go ahead')
    if (!(await output.flush())) return
    input.release()
    output.release()
    return accept(new TLSSocket(socket, { isServer: true, secureContext }))
  }

  const accept = (socket: Socket): Promise<unknown> =>
    serve(socket)
      .catch((error) => console.error(`Dropped a client: ${error.code ?? error.stack}`))
      .finally(() => socket.destroy())

  // allowHalfOpen lets the replies go out after the client has ended its side.
  return createServer({ allowHalfOpen: true }, accept)
}

/** Gives a whole message, or else the reply that refuses it. */
async function readBody(input: Readable, maxBytes: number): Promise<Buffer | string> {
  const body = Buffer.allocUnsafe(maxBytes)
  let size = 0
  let refusal: string | undefined
  for (;;) {
    // readLine() also ends a line at a lone LF, so "\n.\n" in a message would cut it in two.
    const line = await input.readUntil('\r\n', { maxBytes: maxBytes + END_OF_DATA.length })
    if (line === null) return '421 The end of the message was not reached'
    if (line.equals(END_OF_DATA)) return refusal ?? Buffer.from(body.subarray(0, size))
    const text = line[0] === DOT ? line.subarray(1) : line
    if (text.length > MAX_LINE_BYTES + 2) refusal ??= LINE_TOO_LONG
    else if (size + text.length > maxBytes) refusal ??= '552 Message too large'
    else size += text.copy(body, size)
  }
}
