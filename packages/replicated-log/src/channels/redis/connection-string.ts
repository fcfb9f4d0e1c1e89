export interface Address {
  host: string
  port: number
}

export const nameOf = ({ host, port }: Address): string =>
  `${host.includes(':') ? `[${host}]` : host}:${port}`

interface Account {
  username: string | undefined
  password: string | undefined
}

export interface ConnectionString {
  secure: boolean
  account: Account & { database: number }
  /** The one Redis, or the Sentinels. */
  addresses: [Address, ...Address[]]
  sentinel?: { masterName: string; account: Account }
}

const DEFAULT_PORT = 6379
const USAGE = 'channel.connectionString must be like redis://127.0.0.1:6379'
const SENTINEL_USAGE =
  'For Sentinel, channel.connectionString must be like redis+sentinel://host:26379,other:26379/mymaster, with a port for each host'
const SENTINEL_FORM = /^(rediss?)\+sentinel:\/\/([^/?#]*@)?([^/?#]+)\/([^/?#]+)(\/\d*)?(\?.*)?$/

/** Reads every user and password. Unlike in a form, a `+` stands for itself. */
function unescaped(text: string): string | undefined {
  try {
    return decodeURIComponent(text) || undefined
  } catch {
    throw new TypeError(`${USAGE}; write a % in the user or password as %25`)
  }
}

function parsePlain(text: string): ConnectionString {
  const url = /^rediss?:\/\//.test(text) && URL.canParse(text) ? new URL(text) : undefined
  if (!url || !/^\/?\d*$/.test(url.pathname)) throw new TypeError(USAGE)
  const host = url.hostname.replace(/^\[|\]$/g, '') || 'localhost'
  return {
    secure: url.protocol === 'rediss:',
    account: {
      username: unescaped(url.username),
      password: unescaped(url.password),
      database: Number(url.pathname.slice(1)),
    },
    addresses: [{ host, port: Number(url.port || DEFAULT_PORT) }],
  }
}

function parseSentinel(text: string): ConnectionString {
  const [, scheme, user = '', hosts = '', name = '', database = '', query = ''] =
    SENTINEL_FORM.exec(text) ?? []
  const [first, ...others] = hosts.split(',').map((host) => {
    if (!/^.+:[1-9]\d*$/.test(host)) throw new TypeError(SENTINEL_USAGE)
    return parsePlain(`${scheme}://${user}${host}${database}`)
  }) as [ConnectionString, ...ConnectionString[]]
  const { sentinelUsername, sentinelPassword, ...unknown } = Object.fromEntries(
    [...query.slice(1).matchAll(/([^&=]+)=?([^&]*)/g)].map(([, key, value = '']) => [
      key,
      unescaped(value),
    ]),
  )
  if (Object.keys(unknown).length > 0) {
    throw new TypeError('channel.connectionString takes only sentinelUsername and sentinelPassword')
  }
  return {
    ...first,
    addresses: [...first.addresses, ...others.flatMap(({ addresses }) => addresses)],
    sentinel: {
      masterName: unescaped(name) as string,
      account: { username: sentinelUsername, password: sentinelPassword },
    },
  }
}

/** The URL is taken apart here, because some versions of the client cannot read an IPv6 address. */
export const parseConnectionString = (text: string): ConnectionString =>
  /^rediss?\+sentinel:/.test(text) ? parseSentinel(text) : parsePlain(text)
