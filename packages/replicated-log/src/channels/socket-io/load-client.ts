/** In a variable, so that neither the compiler nor a bundler needs it to be installed. */
const PACKAGE = 'socket.io-client'

export const loadClient = () => import(/* webpackIgnore: true */ /* @vite-ignore */ PACKAGE)
