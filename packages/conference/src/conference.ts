/** A question that no member has still to answer. */
export interface Reduction<Mapped = unknown, Reduced = unknown> {
  /** The key that was given to `map()`. */
  key: string
  /** The question that was given to `map()`. */
  map: Mapped
  /** Each member's answer. */
  reduce: Record<string, Reduced>
}

/** Plain data, which survives JSON if the values in it do. */
export interface ConferenceState<Mapped = unknown, Reduced = unknown> {
  /** The members that are present, in order of arrival. */
  members: string[]
  /** The open questions, oldest first. */
  maps: {
    /** The key that was given to `map()`. */
    key: string
    /** The question that was given to `map()`. */
    map: Mapped
    /** The members that have yet to answer. */
    waiting: string[]
    /** The answers so far, oldest first. */
    answers: {
      /** Who answered. */
      member: string
      /** What that member gave to `reduce()`. */
      value: Reduced
    }[]
  }[]
}

/** The state in the layout of the conference package, with which it can be exchanged. */
export interface ConferenceSnapshot<Mapped = unknown, Reduced = unknown> {
  /** The members that are present, in order of arrival. */
  instances: string[]
  /** `missing` lists the members that the map does not wait for, and has no answer from. */
  broadcasts: Record<string, Reduction<Mapped, Reduced> & { missing: string[] }>
  /** The keys, oldest first. It is there only if an object would put them in another order. */
  order?: string[]
}

interface Question<Mapped, Reduced> {
  map: Mapped
  waiting: Set<string>
  answers: Map<string, Reduced>
}

/**
 * Counts the answers to questions that were put to every member. It has no clock and does no I/O, so
 * processes that make the same calls in the same order get the same results.
 */
export class Conference<Mapped = unknown, Reduced = unknown> {
  readonly #members = new Set<string>()
  readonly #questions = new Map<string, Question<Mapped, Reduced>>()

  /** `state` is what `toJSON` gave. */
  constructor(state: ConferenceState<Mapped, Reduced> = { members: [], maps: [] }) {
    if (!Array.isArray(state?.members) || !Array.isArray(state.maps)) {
      throw new TypeError('state must be what toJSON() gave')
    }
    this.#restore(state)
  }

  /** The answers of a reduction. `promise` is the member. */
  static toArray<Reduced>({ reduce }: Reduction<unknown, Reduced>): {
    /** The member that answered. */
    promise: string
    /** What that member gave to `reduce()`. */
    value: Reduced
  }[] {
    return Object.entries(reduce).map(([promise, value]) => ({ promise, value }))
  }

  /** Adds a member. Questions that are already open do not wait for it. */
  arrive(member: string): void {
    this.#members.add(member)
  }

  /** Returns the reductions that waited only for this member, oldest first. */
  depart(member: string): Reduction<Mapped, Reduced>[] {
    if (!this.#members.delete(member)) return []
    return [...this.#questions].flatMap(([key, question]) => {
      question.waiting.delete(member)
      return this.#conclude(key, question)
    })
  }

  /** Puts a question to the members that are present. With none, it is concluded at once. */
  map(key: string, map: Mapped): Reduction<Mapped, Reduced>[] {
    if (this.#questions.has(key)) return []
    const question = { map, waiting: new Set(this.#members), answers: new Map<string, Reduced>() }
    this.#questions.set(key, question)
    return this.#conclude(key, question)
  }

  /** Takes one member's answer. Returns the reduction, in an array, if that was the last. */
  reduce(key: string, member: string, value: Reduced): Reduction<Mapped, Reduced>[] {
    const question = this.#questions.get(key)
    if (!question?.waiting.delete(member)) return []
    question.answers.set(member, value)
    return this.#conclude(key, question)
  }

  /** The whole state, for the constructor. Questions and answers are not copied. */
  toJSON(): ConferenceState<Mapped, Reduced> {
    const maps = [...this.#questions].map(([key, { map, waiting, answers }]) => ({
      key,
      map,
      waiting: [...waiting],
      answers: [...answers].map(([member, value]) => ({ member, value })),
    }))
    return { members: [...this.#members], maps }
  }

  /** A copy of the whole state, made through JSON, for another conference to `join`. */
  snapshot(): ConferenceSnapshot<Mapped, Reduced> {
    const instances = [...this.#members]
    const order = [...this.#questions.keys()]
    const entries = [...this.#questions].map(([key, { map, waiting, answers }]) => {
      const missing = instances.filter((id) => !waiting.has(id) && answers.get(id) === undefined)
      return [key, { key, missing, map, reduce: Object.fromEntries(answers) }]
    })
    const broadcasts = Object.fromEntries(entries)
    const isInOrder = Object.keys(broadcasts).every((key, i) => key === order[i])
    return JSON.parse(
      JSON.stringify({ instances, broadcasts, order: isInOrder ? undefined : order }),
    )
  }

  /** Replaces the whole state with what `snapshot` gave. */
  join(snapshot: ConferenceSnapshot<Mapped, Reduced>): void {
    if (
      !Array.isArray(snapshot?.instances) ||
      Object(snapshot.broadcasts) !== snapshot.broadcasts
    ) {
      throw new TypeError('snapshot must be what snapshot() gave')
    }
    const { instances, broadcasts, order = Object.keys(broadcasts) } = snapshot
    const maps = order.map((key) => {
      const { map, missing, reduce } = broadcasts[key] as (typeof broadcasts)[string]
      const waiting = instances.filter((id) => !missing.includes(id) && !Object.hasOwn(reduce, id))
      const answers = Object.entries(reduce).map(([member, value]) => ({ member, value }))
      return { key, map, waiting, answers }
    })
    this.#restore({ members: instances, maps })
  }

  #restore({ members, maps }: ConferenceState<Mapped, Reduced>): void {
    this.#members.clear()
    this.#questions.clear()
    for (const member of members) this.#members.add(member)
    for (const { key, map, waiting, answers } of maps) {
      const pairs = answers.map(({ member, value }) => [member, value] as const)
      this.#questions.set(key, { map, waiting: new Set(waiting), answers: new Map(pairs) })
    }
  }

  #conclude(
    key: string,
    { map, waiting, answers }: Question<Mapped, Reduced>,
  ): Reduction<Mapped, Reduced>[] {
    if (waiting.size > 0) return []
    this.#questions.delete(key)
    return [{ key, map, reduce: Object.fromEntries(answers) }]
  }
}
