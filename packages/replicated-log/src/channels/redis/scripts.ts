// KEYS are the stream of records, and the hashes of facts about it, of sessions and of the snapshot.
//
// Redis does not undo the writes of a script that fails. It checks permissions and key types at each
// command, and free memory at the first write only. So before a script changes anything, it runs each
// command that could be refused later on, with arguments that make the command change nothing.
import { REMEMBER_LAPSED } from '../lease-table.js'

/** Defines `call`, which is `redis.call` with the name of the command in its errors. */
const CALL = `
  local function call(command, ...)
    local reply = redis.pcall(command, ...)
    if type(reply) == 'table' and reply.err then error(command .. ' failed: ' .. reply.err, 0) end
    return reply
  end`

/** Defines functions that find records by position. */
const POSITIONS = `
  local function idOf(position) return string.format('%d-0', position) end
  local function positionOf(record) return tonumber(string.match(record[1], '%d+')) end
  local function firstFrom(position)
    local record = call('XRANGE', KEYS[1], idOf(position), '+', 'COUNT', 1)[1]
    return record and positionOf(record)
  end`

/** ARGV: the record. */
export const APPEND = `${CALL}
  local head = call('HINCRBY', KEYS[2], 'head', 0)
  call('XADD', KEYS[1], string.format('%d-0', head + 1), 'record', ARGV[1])
  call('HINCRBY', KEYS[2], 'head', 1)
  return 'done'`

/**
 * ARGV: a position, a count, and the digest that the record at that position must have, or ''.
 * Gives a status, the digest of the last record given, and the records after that position.
 *
 * An earlier release used up a position even when it could not store the record. Nobody has read such a
 * position, so that gap is harmless. A gap is a loss if no record precedes it, because the stream may
 * have been evicted or cut, or if Redis (7 and later) says that it has deleted a record there.
 */
export const READ = `${CALL}${POSITIONS}
  local function isLost(position)
    if (firstFrom(0) or position) >= position then return true end
    local info = redis.pcall('XINFO', 'STREAM', KEYS[1])
    for i = 1, #info, 2 do
      if info[i] == 'max-deleted-entry-id' then return positionOf({ info[i + 1] }) >= position end
    end
    return false
  end

  local function digestOf(record) return record and redis.sha1hex(record[2][2]) or '' end

  local after = tonumber(ARGV[1])
  if tonumber(call('HGET', KEYS[2], 'trimmed') or 0) > after then return { 'trimmed' } end
  if ARGV[3] ~= '' and digestOf(call('XRANGE', KEYS[1], idOf(after), idOf(after))[1]) ~= ARGV[3] then
    return { 'replaced' }
  end
  local expected = after + 1
  local records = call('XRANGE', KEYS[1], idOf(expected), '+', 'COUNT', ARGV[2])
  for _, record in ipairs(records) do
    if positionOf(record) > expected and isLost(expected) then return { 'lost' } end
    expected = positionOf(record) + 1
  end
  if #records == 0 and tonumber(call('HGET', KEYS[2], 'head') or 0) > after and isLost(expected) then
    return { 'lost' }
  end
  return { 'ok', digestOf(records[#records]), records }`

/** ARGV: a position. The record there stays, so that a reader can tell that it has the same log. */
export const TRIM = `${CALL}
  if tonumber(ARGV[1]) <= tonumber(call('HGET', KEYS[2], 'trimmed') or 0) then return 'done' end
  call('XTRIM', KEYS[1], 'MINID', '0-0')
  call('HSET', KEYS[2], 'trimmed', ARGV[1])
  call('XTRIM', KEYS[1], 'MINID', ARGV[1] .. '-0')
  return 'done'`

/**
 * KEYS[5] is an unfinished snapshot. ARGV: a piece's number, and the piece in base64.
 * The first write is one that a full Redis refuses, which EXPIRE is not.
 */
export const UPLOAD = `${CALL}
  call('HINCRBY', KEYS[2], 'head', 0)
  call('EXPIRE', KEYS[5], 600)
  call('HSET', KEYS[5], ARGV[1], ARGV[2])
  call('EXPIRE', KEYS[5], 600)
  return 'done'`

/** Makes KEYS[5] the snapshot. ARGV: its position, and how many pieces it should have. */
export const SAVE = `${CALL}
  if call('HLEN', KEYS[5]) ~= tonumber(ARGV[2]) then return redis.error_reply('ERR pieces were lost') end
  if tonumber(ARGV[1]) <= tonumber(call('HGET', KEYS[4], 'position') or 0) then
    call('UNLINK', KEYS[5])
    return 'done'
  end
  call('PERSIST', KEYS[4])
  call('RENAME', KEYS[5], KEYS[5])
  call('HSET', KEYS[5], 'position', ARGV[1])
  call('RENAME', KEYS[5], KEYS[4])
  call('PERSIST', KEYS[4])
  return 'done'`

/**
 * ARGV: a position known to hold a record, lease, grace, the caller's session, and the other sessions.
 * Gives the position of the last record, then the sessions that have lapsed.
 */
export const BEAT = `${CALL}${POSITIONS}
  -- An earlier release may have left the head past the last record, which a binary search then finds.
  local last = tonumber(call('HGET', KEYS[2], 'head') or 0)
  if last ~= tonumber(ARGV[1]) and not firstFrom(last) then
    local low = 0
    while low < last do
      local middle = math.ceil((low + last) / 2)
      if firstFrom(middle) then low = middle else last = middle - 1 end
    end
  end

  local time = call('TIME')
  local now = time[1] * 1000 + math.floor(time[2] / 1000)
  local states, deadlines = {}, {}
  local all = call('HGETALL', KEYS[3])
  for i = 1, #all, 2 do
    local state, deadline = string.match(all[i + 1], '(%a+) (%d+)')
    states[all[i]], deadlines[all[i]] = state, tonumber(deadline)
  end
  local function set(name, state, ms)
    states[name], deadlines[name] = state, now + ms
    call('HSET', KEYS[3], name, string.format('%s %d', state, now + ms))
  end

  call('HDEL', KEYS[3], '')
  if states[ARGV[4]] ~= 'lapsed' then set(ARGV[4], 'alive', ARGV[2]) end
  for i = 5, #ARGV do
    if not states[ARGV[i]] then set(ARGV[i], 'alive', ARGV[2]) end
  end
  local forgotten = {}
  for i = 1, #all, 2 do
    local name = all[i]
    if states[name] and deadlines[name] <= now then
      if states[name] == 'alive' then set(name, 'late', ARGV[3])
      elseif states[name] == 'late' then set(name, 'lapsed', ${REMEMBER_LAPSED})
      else table.insert(forgotten, name) end
    end
  end
  for _, name in ipairs(forgotten) do
    states[name] = nil
    call('HDEL', KEYS[3], name)
  end

  local reply = { string.format('%d', last) }
  for i = 4, #ARGV do
    if states[ARGV[i]] == 'lapsed' then table.insert(reply, ARGV[i]) end
  end
  return reply`
