type Coalesced<Values extends readonly unknown[]> = Values extends readonly [
  infer First,
  ...infer Rest,
]
  ?
      | NonNullable<First>
      | ([Extract<First, null | undefined>] extends [never] ? never : Coalesced<Rest>)
  : NonNullable<Values[number]> | null

/** The first value that is neither null nor undefined, or else null. */
export function coalesce<Values extends readonly unknown[]>(...values: Values): Coalesced<Values> {
  return (values.find((value) => value !== null && value !== undefined) ??
    null) as Coalesced<Values>
}
