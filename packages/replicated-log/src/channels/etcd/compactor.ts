import { coded, Fatal, messageOf } from '../../errors.js'
import type { Warn } from '../channel.js'
import type { Client } from './client.js'
import { between } from './operations.js'

/** Every key outside `millrace/`. As the end of a range, a zero byte means that it has no end. */
const OTHER_KEYS = [between('\0', 'millrace/'), between('millrace0', '\0')]

const CODE = 'REPLICATED_LOG_COMPACTION'
const ADVICE =
  'Without compaction etcd fills up. If etcd runs with --auto-compaction-retention, or something else ' +
  'compacts it, set compact: false (for millrace-keys, --etcd-no-compact)'
const PERMIT = "To discard every application's history, set compact: true (--etcd-compact)"

/** Discards etcd's history, which all of its users share, if that is wanted or harms nobody else. */
export class Compactor {
  readonly #client: Client
  readonly #setting: boolean | undefined
  readonly #warn: Warn
  readonly #warned = new Set<'skipped' | 'refused'>()

  constructor(client: Client, setting: boolean | undefined, warn: Warn) {
    this.#client = client
    this.#setting = setting
    this.#warn = warn
  }

  async compact(revision: number, signal: AbortSignal): Promise<void> {
    if (!(this.#setting ?? (await this.#holdsOnlyOurKeys(signal)))) return
    try {
      await this.#client.call('kv/compaction', { revision }, signal)
    } catch (error) {
      if (error instanceof Fatal) {
        const message = `etcd refused a compaction, which newer versions allow only to root. ${ADVICE}`
        this.#warnOnce('refused', coded(CODE, message, { cause: error.cause }))
      } else if (!/has been compacted/.test(messageOf(error))) {
        const message = `A compaction failed, and will be tried again: ${messageOf(error)}`
        throw coded(CODE, message, { cause: error })
      }
    }
  }

  /** This is checked before each compaction, since another application may add keys at any time. */
  async #holdsOnlyOurKeys(signal: AbortSignal): Promise<boolean> {
    try {
      for (const range of OTHER_KEYS) {
        const query = { ...range, keys_only: true, limit: 1 }
        const { kvs } = await this.#client.call('kv/range', query, signal)
        if (kvs?.length) return this.#skip("it holds other applications' keys")
      }
      return true
    } catch (error) {
      if (!(error instanceof Fatal)) throw error
      return this.#skip('this user cannot see whether other applications use it')
    }
  }

  #skip(reason: string): false {
    const message = `Millrace does not compact etcd, because ${reason}. ${ADVICE}. ${PERMIT}`
    this.#warnOnce('skipped', coded(CODE, message))
    return false
  }

  #warnOnce(kind: 'skipped' | 'refused', warning: Error): void {
    if (this.#warned.has(kind)) return
    this.#warned.add(kind)
    this.#warn(warning)
  }
}
