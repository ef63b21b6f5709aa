/** A reply as it came over the socket. Its body is only good until the next read. */
export interface RawReply {
  /** The status line and the headers. */
  readonly head: string;
  readonly body: Buffer;
}

const HEAD_END = Buffer.from("\r\n\r\n");
const LINE_END = Buffer.from("\r\n");

/** Gives the HTTP/1.1 reply in these bytes, or nothing while it is incomplete. */
export function readReply(bytes: Buffer): RawReply | undefined {
  const headEnd = bytes.indexOf(HEAD_END);
  if (headEnd < 0) return undefined;
  const [head, start] = [bytes.toString("latin1", 0, headEnd), headEnd + HEAD_END.length];
  const length = /\ncontent-length: (\d+)/i.exec(head)?.[1];
  if (length !== undefined)
    return bytes.length < start + Number(length) ? undefined : { head, body: bytes.subarray(start) };
  const chunks: Buffer[] = [];
  for (let position = start; ;) {
    const lineEnd = bytes.indexOf(LINE_END, position);
    if (lineEnd < 0) return undefined;
    const size = parseInt(bytes.toString("latin1", position, lineEnd), 16);
    if (Number.isNaN(size)) throw new Error(`A reply has neither a length nor chunks:\n${head}`);
    const from = lineEnd + LINE_END.length;
    position = from + size + LINE_END.length;
    if (position > bytes.length) return undefined;
    if (size === 0) return { head, body: Buffer.concat(chunks) };
    chunks.push(bytes.subarray(from, from + size));
  }
}
