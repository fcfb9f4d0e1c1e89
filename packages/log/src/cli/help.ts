import { readFileSync } from 'node:fs'

export const HELP = `Usage: millrace-log COMMAND LOG [arguments] [--json]

  append LOG [FILE...]   Append each line of the files, or of stdin
      --json-lines         Check that each line is JSON, and store it as UTF-8
      --type N             Give the records this type, from 0 to 255
      --segment-bytes N    Start a new segment at this size
      --force              Append even to a log that another package owns
  cat LOG                Print the records, one to a line
      --from N, --to N     The first and the last record to print
      --since TIME         From this time on: 2026-03-01T14:30Z, 15m, 2h, 7d
      --until TIME         Only records from before this time
      --times              Print each record's time too
      --type N             Only records of this type
      --raw                Print transactions as stored, not as their values
      --reverse            Newest first
  tail LOG               Print the last records
      -n, --lines COUNT    How many: 10, or all after --from or --since
      -f, --follow         Then wait for more
      --from, --since, --until, --times, --type and --raw are as for cat
  get LOG SEQ            Print one record; --times is as for cat
  stat LOG               Print the records' range and times, and consumers' lag
      --segments           List the segments, as is done on a terminal
  verify LOG             Check every byte, and list all damage
  trim LOG BEFORE        Drop the segments whose records are all before BEFORE
      --dry-run            Only say what would be dropped
      -y, --yes            Do not ask before dropping every record
      --force              Trim even a replicated log
  backup LOG NEW         Make a verified copy in NEW; LOG may be in use
  repair LOG NEW         Salvage into NEW; LOG is left as it is
      --strict             For both: exit with 6 if NEW has a loss or damage
  consumers LOG          List the consumers, with their positions and lag
  reset-consumer LOG NAME
                         Move a consumer back or forward, or mend it
      --from N             The next record that it gets
      --position N         Or the last record that it has committed
      --since TIME         Or the time from which it gets records
      --create             Make the consumer if there is none of that name
  remove-consumer LOG NAME
                         Delete a consumer

  --json                 Print one JSON object to a line
  -h, --help             Print this help
  --version              Print the version

LOG is a log's folder, and NEW a new or empty one. cat, stat and verify also
take one segment, or a plain blob-log file.

Exit codes: 0 done, 1 failed, 2 wrong usage, 3 damage, 4 locked by a writer,
5 no such record or consumer, 6 done with a loss or damage (only with --strict)
`

export function version(): string {
  return JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')).version
}
