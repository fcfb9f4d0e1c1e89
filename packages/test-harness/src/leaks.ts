// Checks for listeners, descriptors and warnings.
import type { EventEmitter } from 'node:events'
import { readdirSync, readlinkSync } from 'node:fs'
import type { Test } from './temporary.js'

/** Compare two of these to find listeners left behind. */
export function listenerCounts(emitter: EventEmitter): Record<string, number> {
  const counts = emitter.eventNames().map((name) => [String(name), emitter.listenerCount(name)])
  return Object.fromEntries(counts.filter(([, count]) => count !== 0))
}

/** The files at or under `path` that this process holds open. Linux only. */
export function openDescriptors(path: string): string[] {
  return readdirSync('/proc/self/fd').flatMap((fd) => {
    try {
      const target = readlinkSync(`/proc/self/fd/${fd}`)
      return target.startsWith(path) ? [target] : []
    } catch {
      return [] // the descriptor that listed the folder
    }
  })
}

/** Fills with the process's warnings until the test ends. */
export function recordWarnings(t: Test): Error[] {
  const warnings: Error[] = []
  const record = (warning: Error): number => warnings.push(warning)
  process.on('warning', record)
  t.teardown(() => process.off('warning', record))
  return warnings
}
