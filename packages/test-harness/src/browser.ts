// A page, bundled with no shims, in headless Chromium.
import { accessSync, constants } from 'node:fs'
import http from 'node:http'
import { delimiter, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { HOST, listen } from './sockets.js'
import type { Test } from './temporary.js'

/** These keep Chromium from calling any host of its own accord. */
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  `--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE ${HOST}`,
]

const HTML = '<!doctype html><link rel="icon" href="data:,"><script src="/page.js"></script>'

/** The program that the CHROMIUM environment variable names, or else Chromium on the PATH. */
export function findChromium(): string | undefined {
  const { CHROMIUM, PATH = '' } = process.env
  const names = CHROMIUM ? [CHROMIUM] : ['chromium', 'chromium-browser']
  const paths = names.flatMap((name) =>
    PATH.split(delimiter).map((folder) => resolve(folder, name)),
  )
  return paths.find(isExecutable)
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK)
    return true
  } catch {
    return false
  }
}

export interface BrowserPage {
  /** Calls a function that the page's module exports. It rejects if the page has an uncaught error. */
  call(name: string, ...args: unknown[]): Promise<unknown>
}

/**
 * Bundles the module at `entry` with no shims, and loads it in headless Chromium from a loopback
 * server. `onRequest` answers the page's own requests. Give the test `needs('chromium')`.
 */
export async function openPage(
  t: Test,
  entry: URL,
  onRequest: http.RequestListener,
): Promise<BrowserPage> {
  const executablePath = findChromium()
  if (!executablePath) throw new Error('Install chromium, or set CHROMIUM to its path')
  // These are loaded here, so that tests with no browser do not wait for them.
  const [{ build }, { chromium }] = await Promise.all([
    import('esbuild'),
    import('playwright-core'),
  ])
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(entry)],
    bundle: true,
    platform: 'browser',
    globalName: 'pageExports',
    write: false,
  })
  const server = http.createServer((request, response) => {
    if (request.url === '/')
      response.setHeader('content-type', 'text/html; charset=utf-8').end(HTML)
    else if (request.url === '/page.js') response.end(outputFiles[0]?.text)
    else onRequest(request, response)
  })
  const port = await listen(t, server)
  const browser = await chromium.launch({ executablePath, args: FLAGS })
  t.teardown(() => browser.close())
  const page = await browser.newPage()
  const uncaught = new Promise<never>((_, reject) => page.on('pageerror', reject))
  await Promise.race([uncaught, page.goto(`http://${HOST}:${port}/`)])
  return {
    call(name, ...args) {
      const expression = `pageExports[${JSON.stringify(name)}](...${JSON.stringify(args)})`
      return Promise.race([uncaught, page.evaluate(expression)])
    },
  }
}
