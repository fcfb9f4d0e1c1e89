// Simulates Alpine for the lock's native addon, whose loader looks for this file and then refuses.
const fs = require('node:fs')

const { existsSync } = fs
fs.existsSync = (path) => path === '/etc/alpine-release' || existsSync(path)
