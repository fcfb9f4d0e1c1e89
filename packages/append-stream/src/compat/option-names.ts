// The names that other libraries give to options, each with what to use in its place.

/** Options of sonic-boom and `fs.Utf8Stream`. */
export const STREAM_HINTS = {
  dest: 'the first argument',
  maxLength: 'maxBufferedBytes',
  minLength: 'highWaterMark; batches form by themselves',
  retryEAGAIN: 'stallTimeout',
}

/**
 * Options of pino-roll, winston-daily-rotate-file and rotating-file-stream. To ignore one would let
 * a log fill the disk.
 */
export const REFUSED_ROTATION_OPTIONS = {
  size: 'maxBytes',
  frequency: 'every',
  interval: 'every',
  compress: 'gzip',
  limit: 'keep',
  maxFiles: "keep.files, or keep.age for an age such as '14d'",
  maxSize:
    'maxBytes for the size of one file, as in winston, or keep.bytes for the total, as in rotating-file-stream',
}

/** What to use for other names that people try. These only get a warning. */
export const ROTATION_HINTS = {
  ...STREAM_HINTS,
  ...REFUSED_ROTATION_OPTIONS,
  datePattern: 'every, with dateFormat for the names',
  extension: 'keepExtension, with the extension in the path',
  file: 'the path',
  filename: 'the path',
  dirname: 'the path',
  maxAge: 'keep.age',
  maxFileSize: 'maxBytes',
  rotate: 'keep.files',
  symlink: 'the path, which always names the current file',
  createSymlink: 'the path, which always names the current file',
  zippedArchive: 'gzip',
}

/** What winston-daily-rotate-file replaces in a file's name, with the advice for each. */
export const PATH_PLACEHOLDERS = {
  '%DATE%':
    " It stays in every name as it is. Leave it out, as in 'app.log', and set every: 'day', dateFormat: 'yyyy-MM-dd' and keepExtension: true.",
}

/** The tokens of moment, which winston uses, and those of date-fns, which pino-roll uses. */
export const DATE_TOKEN_HINTS: Record<string, string> = {
  YYYY: 'yyyy',
  YY: 'yyyy',
  yy: 'yyyy',
  M: 'MM',
  DD: 'dd',
  d: 'dd',
  H: 'HH',
  hh: 'HH, for the hours from 00 to 23',
}

export const PERIOD_HINTS = { hourly: 'hour', daily: 'day', weekly: 'week', monthly: 'month' }
export const KEEP_HINTS = {
  count: 'files',
  maxFiles: 'files',
  size: 'bytes',
  maxSize: 'bytes',
  maxBytes: 'bytes',
  days: 'age',
  maxAge: 'age',
}
