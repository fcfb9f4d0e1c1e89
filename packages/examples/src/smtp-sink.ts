// An SMTP server (RFC 5321) with STARTTLS (RFC 3207). It takes mail for anyone, and relays none.
import type { TlsOptions } from 'node:tls'
import { type Connection, type ServeOptions, type Server, serve } from '@millrace/net'
import type { Readable } from '@millrace/readable'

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

export interface SmtpOptions extends Omit<ServeOptions, 'tls'> {
  /** The key and the certificate for STARTTLS. */
  tls: TlsOptions
  /** Gets each whole message. The client is told of success only once this has resolved. */
  store(mail: Mail): unknown
  maxMessageBytes?: number
}

export function serveSmtp(options: SmtpOptions): Promise<Server> {
  const { tls, store, maxMessageBytes = 1_000_000, ...serveOptions } = options

  /** Runs once in clear text, and once more after STARTTLS, with nothing remembered. */
  async function converse(connection: Connection, secure: boolean): Promise<unknown> {
    const { input, output, nextRequest, startTls } = connection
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
    // DATA and its message are one request, so a shutdown waits for the whole message.
    while (await nextRequest()) {
      const line = await input.readLine(limit)
      if (line === null) break
      if (/^QUIT$/i.test(line)) return reply('221 Bye')
      if (/^STARTTLS$/i.test(line) && !secure) {
        // Such bytes would fail the handshake. This reply tells the client why.
        if (input.buffered > 0) return reply('554 Clear text came behind STARTTLS')
        await reply('220 Go ahead')
        return converse(await startTls(tls), true)
      }
      await reply(await perform(line))
    }
    return input.error?.code === 'NET_SHUTDOWN' && reply('421 Shutting down')
  }

  return serve({ timeout: 300_000, ...serveOptions }, (connection) => converse(connection, false))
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
