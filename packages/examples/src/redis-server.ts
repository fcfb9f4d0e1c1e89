// A server of Redis's protocol, with a few commands on strings that it keeps in memory.
import { type ServeOptions, type Server, serve } from '@millrace/net'
import type { Readable } from '@millrace/readable'

const MAX_LINE_BYTES = 64 * 1024
const MAX_WORDS = 1024
const MAX_COMMAND_BYTES = 64 * 1024 * 1024

/** Keys and values are Latin-1 strings, which hold any bytes, one to a character. */
type Store = Map<string, string>

export function serveRedis(options: ServeOptions): Promise<Server> {
  const store: Store = new Map()
  return serve({ maxBytes: MAX_LINE_BYTES, ...options }, async ({ input, output, nextRequest }) => {
    const reply = (text: string): Promise<boolean> => output.write(`${text}\r\n`, 'latin1')
    try {
      // A command takes several reads. With nextRequest(), a shutdown waits for all of them.
      while (await nextRequest()) {
        const command = await readCommand(input)
        if (command.length > 0) await reply(execute(store, command))
      }
    } catch (error) {
      await reply(`-ERR Protocol error: ${(input.error ?? (error as Error)).message}`)
    }
  })
}

/** Gives the words of one whole command, or throws. */
async function readCommand(input: Readable): Promise<string[]> {
  const line = await input.readLine({ encoding: 'latin1' })
  if (line === null) throw new Error('expected a line')
  // An inline command is a line of words, as typed into telnet.
  if (!line.startsWith('*')) return line.match(/[^ \t]+/g) ?? []

  const words: string[] = []
  let bytesLeft = MAX_COMMAND_BYTES
  for (let count = parseLength(line, '*', MAX_WORDS); count > 0; count--) {
    const length = parseLength(await input.readLine(), '$', bytesLeft)
    const word = await input.readExactly(length)
    if (!word || (await input.readLine()) !== '') throw new Error('expected a value and CRLF')
    words.push(word.toString('latin1'))
    bytesLeft -= length
  }
  return words
}

/** Parses a header such as `*3` or `$5`. */
function parseLength(line: string | null, mark: '*' | '$', max: number): number {
  if (line?.[0] !== mark || !/^.\d+$/.test(line)) throw new Error(`expected ${mark} and a length`)
  const length = Number(line.slice(1))
  if (length > max) throw new Error(`the length after ${mark} is above ${max}`)
  return length
}

/** Gives the reply, without its last CRLF. */
function execute(store: Store, [name = '', ...args]: string[]): string {
  const [key = '', value = ''] = args
  const command = name.toUpperCase()
  if (command === 'PING' && args.length === 0) return '+PONG'
  if ((command === 'PING' || command === 'ECHO') && args.length === 1) return bulkString(key)
  if (command === 'GET' && args.length === 1) return bulkString(store.get(key))
  if (command === 'INCR' && args.length === 1) return increment(store, key)
  if (command === 'DEL' && args.length > 0) {
    return `:${args.filter((each) => store.delete(each)).length}`
  }
  if (command === 'SET' && args.length === 2) {
    store.set(key, value)
    return '+OK'
  }
  return '-ERR unknown command, or wrong number of arguments'
}

function increment(store: Store, key: string): string {
  const value = store.get(key) ?? '0'
  const next = /^(0|-?[1-9]\d{0,18})$/.test(value) ? BigInt(value) + 1n : null
  if (next === null || next <= -(2n ** 63n) || next >= 2n ** 63n) {
    return '-ERR value is not an integer or out of range'
  }
  store.set(key, `${next}`)
  return `:${next}`
}

function bulkString(value: string | undefined): string {
  return value === undefined ? '$-1' : `$${value.length}\r\n${value}`
}
