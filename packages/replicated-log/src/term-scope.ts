import { createAsyncStorage } from './platform/node.js'

/** Tracks the term in which each running rpc function was called, so that its appends are fenced. */
export class TermScope {
  /** It slows every promise in the process, so it is disabled while no function runs. */
  readonly #storage = createAsyncStorage<{ term?: number }>()
  /** Oldest first. */
  readonly #running = new Set<{ term?: number }>()

  /**
   * The term of the rpc function that is asking, if one is. A browser cannot tell who asks, so
   * there it is the term of the oldest function that still runs, which can only fence too much.
   */
  get term(): number | undefined {
    const [oldest] = this.#running
    return oldest && this.#storage ? this.#storage.getStore()?.term : oldest?.term
  }

  async run(term: number, work: () => unknown): Promise<unknown> {
    const scope: { term?: number } = { term }
    this.#running.add(scope)
    try {
      return await (this.#storage ? this.#storage.run(scope, work) : work())
    } finally {
      delete scope.term
      this.#running.delete(scope)
      if (this.#running.size === 0) this.#storage?.disable()
    }
  }
}
