// KEYS are the stream of records, and the hashes of facts about it, of sessions and of the snapshot.
import { REMEMBER_LAPSED } from '../roll.js'

/** ARGV: the record. */
export const APPEND = `
  local position = redis.call('HINCRBY', KEYS[2], 'head', 1)
  redis.call('XADD', KEYS[1], string.format('%d-0', position), 'record', ARGV[1])`

/** ARGV: a position, and a count. Gives the position trimmed to, and the records from that one on. */
export const READ = `
  local records = redis.call('XRANGE', KEYS[1], ARGV[1] .. '-0', '+', 'COUNT', ARGV[2])
  return { redis.call('HGET', KEYS[2], 'trimmed') or '0', records }`

/** ARGV: a position. The record there stays, so that a reader can tell that it has the same log. */
export const TRIM = `
  if tonumber(ARGV[1]) <= tonumber(redis.call('HGET', KEYS[2], 'trimmed') or 0) then return end
  redis.call('HSET', KEYS[2], 'trimmed', ARGV[1])
  redis.call('XTRIM', KEYS[1], 'MINID', ARGV[1] .. '-0')`

/** KEYS[5] is a snapshot in the making. ARGV: a piece's number, and the piece in base64. */
export const UPLOAD = `
  redis.call('HSET', KEYS[5], ARGV[1], ARGV[2])
  redis.call('EXPIRE', KEYS[5], 600)`

/** Makes KEYS[5] the snapshot. ARGV: its position, and how many pieces it should have. */
export const SAVE = `
  if redis.call('HLEN', KEYS[5]) ~= tonumber(ARGV[2]) then return redis.error_reply('ERR pieces were lost') end
  if tonumber(ARGV[1]) <= tonumber(redis.call('HGET', KEYS[4], 'position') or 0) then
    return redis.call('UNLINK', KEYS[5])
  end
  redis.call('HSET', KEYS[5], 'position', ARGV[1])
  redis.call('RENAME', KEYS[5], KEYS[4])
  redis.call('PERSIST', KEYS[4])`

/** ARGV: lease, grace, the caller's session, and the others. Gives the head, then the lapsed. */
export const BEAT = `
  local time = redis.call('TIME')
  local now = time[1] * 1000 + math.floor(time[2] / 1000)
  local function set(name, state, ms)
    redis.call('HSET', KEYS[3], name, string.format('%s %d', state, now + ms))
  end
  local function stateOf(name)
    return string.match(redis.call('HGET', KEYS[3], name) or '', '%a+')
  end

  if stateOf(ARGV[3]) ~= 'lapsed' then set(ARGV[3], 'alive', ARGV[1]) end
  for i = 4, #ARGV do
    if not stateOf(ARGV[i]) then set(ARGV[i], 'alive', ARGV[1]) end
  end
  local all = redis.call('HGETALL', KEYS[3])
  for i = 1, #all, 2 do
    local state, deadline = string.match(all[i + 1], '(%a+) (%d+)')
    if tonumber(deadline) <= now then
      if state == 'alive' then set(all[i], 'late', ARGV[2])
      elseif state == 'late' then set(all[i], 'lapsed', ${REMEMBER_LAPSED})
      else redis.call('HDEL', KEYS[3], all[i]) end
    end
  end
  local reply = { redis.call('HGET', KEYS[2], 'head') or '0' }
  for i = 3, #ARGV do
    if stateOf(ARGV[i]) == 'lapsed' then table.insert(reply, ARGV[i]) end
  end
  return reply`
