// Appends one record to the log in the folder given, says so, and holds the log until it is killed.
const { Log } = require('@millrace/log')

Log.open(process.argv[2], { encoding: 'utf8' }).then(async (log) => {
  await log.append('acknowledged')
  console.log('holding')
  setInterval(() => log, 60_000)
})
