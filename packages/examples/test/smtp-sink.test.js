import { readFileSync } from 'node:fs'
import { connect } from 'node:net'
import { text } from 'node:stream/consumers'
import tls from 'node:tls'
import { Readable } from '@millrace/readable'
import { HOST, listen, makeCertificates, needs } from '@millrace/test-harness'
import t from 'tap'
import { createSmtpSink } from '../dist/smtp-sink.js'
import { curl } from './fixtures/curl.js'

const { ca, cert, key } = makeCertificates(t)
const secureContext = tls.createSecureContext({ cert: readFileSync(cert), key: readFileSync(key) })
const ENVELOPE = 'MAIL FROM:<ada@a.test>\r\nRCPT TO:<grace@b.test>\r\n'
const DATA = `${ENVELOPE}DATA\r\n`

const codesIn = (replies) => replies.match(/^\d{3}(?= )/gm).join(' ')

async function start(t, options) {
  const mails = []
  const store = (mail) => mails.push({ ...mail, body: `${mail.body}` })
  const port = await listen(t, createSmtpSink({ secureContext, store, ...options }))
  const send = async (script) => codesIn(await text(connect(port, HOST).end(script)))
  return { port, mails, send }
}

t.test('curl delivers over STARTTLS, and its dot-stuffing is undone', needs('curl'), async (t) => {
  const { port, mails } = await start(t)
  const body = 'Subject: dots\r\n\r\n.\r\n..two\r\n.é\r\n'
  const envelope = ['--mail-from', 'ada@a.test', '--mail-rcpt', 'grace@b.test']
  const args = ['--ssl-reqd', '--cacert', ca, ...envelope, '--upload-file', '-']
  const outcome = await curl(t, [...args, `smtp://${HOST}:${port}/client`], body).outcome
  t.match(outcome, { code: 0, stderr: /^$/ })
  t.same(mails, [{ from: 'ada@a.test', to: ['grace@b.test'], body, secure: true }])
})

t.test('clear text behind STARTTLS is refused', async (t) => {
  const { mails, send } = await start(t)
  t.equal(await send(`EHLO a\r\nSTARTTLS\r\n${DATA}injected\r\n.\r\n`), '220 250 554')
  t.same(mails, [])
})

t.test('an envelope from before STARTTLS is forgotten', async (t) => {
  const socket = connect((await start(t)).port, HOST)
  const clear = new Readable(socket)
  socket.write(`${ENVELOPE}STARTTLS\r\n`)
  await clear.readUntil('220 Go ahead\r\n')
  clear.release()
  const secure = tls.connect({ socket, host: HOST, ca: readFileSync(ca) })
  secure.write('DATA\r\nSTARTTLS\r\nQUIT\r\n')
  t.equal(codesIn(await text(secure)), '503 500 221')
})

t.test('a command that is too long is answered in its turn, and the next is served', async (t) => {
  const { send } = await start(t)
  t.equal(await send(`NOOP\r\n${'x'.repeat(300_000)}\r\nNOOP\r\nQUIT\r\n`), '220 250 500 250 221')
})

for (const [fault, body, code] of [
  ['has a line that is too long', `${'x'.repeat(999)}\r\nrest\r\n`, 500],
  ['is too large', 'line\r\n'.repeat(400), 552],
]) {
  t.test(`a message that ${fault} is refused, and the next is kept`, async (t) => {
    const { mails, send } = await start(t, { maxMessageBytes: 2000 })
    const codes = await send(`${DATA}${body}.\r\n${DATA}next\r\n.\r\n`)
    t.equal(codes, `220 250 250 354 ${code} 250 250 354 250`)
    t.same(
      mails.map((mail) => mail.body),
      ['next\r\n'],
    )
  })
}

t.test(
  'a message that is cut short, or has a line above its whole limit, is not kept',
  async (t) => {
    const { mails, send } = await start(t, { maxMessageBytes: 2000 })
    for (const rest of [
      '',
      'half\r\n',
      'half\r\n.',
      'half\r\n.\r',
      `${'x'.repeat(3000)}\r\n.\r\n`,
    ]) {
      t.equal(await send(DATA + rest), '220 250 250 354 421')
    }
    t.same(mails, [])
  },
)

t.test('a dot between lone LFs does not end a message', async (t) => {
  const { mails, send } = await start(t)
  await send(`${DATA}one\n.\ntwo\r\n.\r\n`)
  t.match(mails, [{ body: 'one\n.\ntwo\r\n' }])
})

t.test('a message that could not be stored is not acknowledged', async (t) => {
  const logged = t.capture(console, 'error')
  const { send } = await start(t, { store: () => Promise.reject(new Error('disk full')) })
  t.notMatch(await send(`${DATA}lost\r\n.\r\n`), /354 250/)
  t.match(logged(), [{ args: [/disk full/] }])
})
