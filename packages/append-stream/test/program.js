import { script } from '@millrace/test-harness'

/** The arguments that run `body` in a child process, with `AppendStream`, `fs` and `tick` at hand. */
export const program = (body) =>
  script(`
    import fs from 'node:fs'
    import AppendStream from '${import.meta.resolve('@millrace/append-stream')}'
    const tick = () => new Promise(process.nextTick)
    ${body}`)
