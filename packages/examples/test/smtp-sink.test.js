import { readFileSync } from 'node:fs'
import { connect } from 'node:net'
import { text } from 'node:stream/consumers'
import tls from 'node:tls'
import { Readable } from '@millrace/readable'
import { HOST, makeCertificates, needs } from '@millrace/test-harness'
import t from 'tap'
import { serveSmtp } from '../dist/smtp-sink.js'
import { curl } from './fixtures/curl.js'

const { ca, cert, key } = makeCertificates(t)
const credentials = { cert: readFileSync(cert), key: readFileSync(key) }
const ENVELOPE = 'MAIL FROM:<ada@a.test>\r\nRCPT TO:<grace@b.test>\r\n'
const DATA = `${ENVELOPE}DATA\r\n`

const codesIn = (replies) => replies.match(/^\d{3}(?= )/gm).join(' ')

async function start(t, options) {
  const mails = []
  const store = (mail) => mails.push({ ...mail, body: `${mail.body}` })
  const server = await serveSmtp({ host: HOST, port: 0, tls: credentials, store, ...options })
  t.teardown(() => server.close({ timeout: 0 }))
  const { port } = server
  const send = async (script) => codesIn(await text(connect(port, HOST).end(script)))
  return { server, port, mails, send }
}

/** Sends `commands` and STARTTLS in clear text, and gives the TLS socket. */
async function startTls(port, commands) {
  const socket = connect(port, HOST)
  const clear = new Readable(socket)
  socket.write(`${commands}STARTTLS\r\n`)
  await clear.readUntil('220 Go ahead\r\n')
  clear.release()
  return tls.connect({ socket, host: HOST, ca: readFileSync(ca) })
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
  const secure = await startTls((await start(t)).port, ENVELOPE)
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
  const { port } = await start(t, { store: () => Promise.reject(new Error('disk full')) })
  const replies = new Readable(connect(port, HOST).end(`${DATA}lost\r\n.\r\n`))
  let received = ''
  for await (const chunk of replies) received += chunk
  t.same([codesIn(received), replies.error?.code], ['220 250 250 354', 'ECONNRESET'])
  t.match(logged(), [{ args: [{ message: 'disk full' }] }])
})

for (const secure of [false, true]) {
  const name = `a shutdown in the middle of DATA ${secure ? 'over TLS' : 'in clear text'}`
  t.test(`${name} keeps that message, and starts no other`, async (t) => {
    const { server, port, mails } = await start(t)
    const idle = new Readable(connect(port, HOST))
    await idle.readLine()
    const socket = secure ? await startTls(port, '') : connect(port, HOST)
    const replies = new Readable(socket)
    socket.write(`${DATA}one\r\n`)
    await replies.readUntil('of its own\r\n')

    const closed = server.close()
    t.equal(codesIn(`${await idle.readAll()}`), '421', 'the shutdown has ended the idle connection')
    socket.write(`two\r\nthree\r\n.\r\n${DATA}next\r\n.\r\n`)
    t.equal(codesIn(`${await replies.readAll()}`), '250 421')
    await closed
    t.same(
      mails.map((mail) => [mail.body, mail.secure]),
      [['one\r\ntwo\r\nthree\r\n', secure]],
    )
  })
}
