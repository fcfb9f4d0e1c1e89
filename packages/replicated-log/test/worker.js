// A member that appends without pause and prints all that happens: `worker.js OPTIONS_AS_JSON`.
import { replicatedLog } from '@millrace/replicated-log'

const say = (...facts) => console.log(JSON.stringify(facts))
const member = replicatedLog(JSON.parse(process.argv[2]))
member.on('committed', (entry, index) => say('committed', index, entry))
member.on('leaderElected', (id, term) => say('elected', id, term))
member.on('arrive', (id) => say('arrive', id)).on('depart', (id) => say('depart', id))
member.on('warning', () => {})

let [count, waiting, leading] = [0, 0, false]
setInterval(() => {
  if (leading !== member.isLeader()) {
    leading = !leading
    say('leading', leading, member.term)
  }
  if (waiting === 8) return
  waiting++
  const data = { from: process.pid, n: count++, asLeaderOf: leading ? member.term : null }
  member.append(data, (error, index) => {
    waiting--
    say(error ? 'refused' : 'acknowledged', error?.code ?? index, data)
  })
}, 10)
