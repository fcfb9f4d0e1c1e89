// A server of frames that start with their length as a varint, as protobuf and libp2p send them.
import { type ServeOptions, type Server, serve } from '@millrace/net'

/** Replies to each frame with `answer(frame)`. A client that breaks a limit is reset. */
export function serveVarintFrames(
  options: ServeOptions,
  answer: (request: Buffer) => Uint8Array,
): Promise<Server> {
  return serve({ ...options, prefix: 'varint' }, async (connection) => {
    const { input, output } = connection
    // One read and one write serve a whole burst of requests.
    for (let requests = await input.readFrames(); requests; requests = await input.readFrames()) {
      await output.writeFrame(requests.map((request) => answer(request)))
    }
    // The protocol has no reply for an error, so only a reset can tell the client of one.
    if (connection.error) throw connection.error
  })
}
