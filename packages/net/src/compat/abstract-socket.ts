// Each package that needs this file has its own copy, so that it installs alone. Keep them identical.

/**
 * The address of an abstract socket on Linux. Node.js 20 pads a short name and later versions do not,
 * so it has the full length. Bun refuses that length, and so cannot share a name with the others.
 */
export function abstractAddress(name: string): string {
  return `\0${name}`.padEnd('Bun' in globalThis ? 107 : 108, '-')
}
