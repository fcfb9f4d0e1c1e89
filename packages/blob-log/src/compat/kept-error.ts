/** Without `throwOnError`, a Readable of @millrace/readable ends quietly, and keeps its failure in `error`. */
export function keptErrorOf(source: object): object | undefined {
  const { error } = source as { error?: { message?: unknown } }
  return typeof error?.message === 'string' ? error : undefined
}
