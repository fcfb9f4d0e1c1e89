// The libraries that users combine with ours.
import { createRequire } from 'node:module'

const require = createRequire(import.meta.url)

/** Loads one of the harness's dev dependencies on first use, so that other tests do not pay for it. */
// biome-ignore lint/suspicious/noExplicitAny: most of these libraries ship no types
export function library(name: string): any {
  return require(name)
}
