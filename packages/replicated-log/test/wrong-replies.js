const reply = (status, body, headers) => (response) => response.writeHead(status, headers).end(body)

/** HTTP replies that are no success. Each has a function that sends it, and the cause to report. */
export const WRONG_REPLIES = {
  'a 503 with JSON': [reply(503, '{"error_msg":"no upstream"}'), /503.*no upstream/],
  'a 502 with no body': [reply(502, ''), /502.*empty/],
  "a 403 in etcd's words": [reply(403, '{"code":403,"message":"permission denied"}'), /403/],
  'a redirect': [reply(302, '{}', { location: '/login' }), /302.*\/login/],
  'an empty object': [reply(200, '{}'), /well-formed.*\{\}/],
  'another result': [reply(200, '{"result":[{}]}'), /well-formed/],
  null: [reply(200, 'null'), /well-formed.*null/],
  HTML: [reply(200, '<html>Sign in</html>'), /well-formed.*Sign in/],
  'an empty body': [reply(200, ''), /empty|came to an end/],
  'half of the JSON': [reply(200, '{"result":{"head'), /well-formed/],
  'a cut body': [
    (response) => {
      response.writeHead(200, { 'content-length': 100 }).write('{', () => response.socket.end())
      return response
    },
    /connection.*lost/,
  ],
}
