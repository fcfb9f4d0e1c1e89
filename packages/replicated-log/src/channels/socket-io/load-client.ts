/** The name is in a variable, so that neither the compiler nor a bundler needs the package. */
const PACKAGE = 'socket.io-client'

export const loadClient = () => import(/* webpackIgnore: true */ /* @vite-ignore */ PACKAGE)
