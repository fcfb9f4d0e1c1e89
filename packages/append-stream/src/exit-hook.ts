import { hasExitBegun } from './compat/runtime.js'

let exiting = false

/** Whether the process is running its 'exit' listeners, after which no tick will come. */
export const isExiting = (): boolean => exiting || hasExitBegun()

/** Lets any number of streams share one listener for an event of the process. */
function shareListener(event: 'exit' | 'beforeExit'): (action: () => void) => () => void {
  const actions = new Set<() => void>()
  const runAll = (): void => {
    exiting ||= event === 'exit'
    for (const action of actions) action()
  }
  return (action) => {
    if (actions.size === 0) process.on(event, runAll)
    actions.add(action)
    return () => actions.delete(action) && actions.size === 0 && process.off(event, runAll)
  }
}

/** Calls a function when the process exits. Returns the function that cancels this. */
export const onExit = shareListener('exit')

/** The same, for when the process has nothing left to do. */
export const onBeforeExit = shareListener('beforeExit')
