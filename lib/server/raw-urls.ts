import { STATUS_CODES, type Server } from "node:http";
import { Duplex } from "node:stream";
import { codeOf } from "#lib/operations/errors";

const WHOLE_REQUEST = /^((?:GET|HEAD) [^\r\n]*[\x80-\xff][^\r\n]*)(\r\n.*?)\r\n\r\n/s;

const STATUSES: Readonly<Record<string, number>> = {
  HPE_HEADER_OVERFLOW: 431,
  ERR_HTTP_REQUEST_TIMEOUT: 408,
};

/**
 * Some clients and proxies send the UTF-8 bytes of a path without encoding them, which Node's parser refuses.
 * Such a request is encoded and parsed again. Any other malformed one gets the answer that Node would give.
 */
export function acceptRawUrls(server: Server): void {
  const taken = new WeakSet<Duplex>();
  server.on("clientError", (error: Error & { rawPacket?: Buffer }, socket) => {
    if (taken.has(socket)) return;
    taken.add(socket);
    const packet = codeOf(error) === "HPE_INVALID_URL" ? error.rawPacket?.toString("latin1") : undefined;
    const [, line, headers] = packet?.match(WHOLE_REQUEST) ?? [];
    if (!line || !headers) return refuse(socket, STATUSES[codeOf(error)] ?? 400);
    const encoded = line.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`);
    replay(
      server,
      socket,
      `${encoded}${headers.replace(/\r\nconnection:[^\r]*/gi, "")}\r\nConnection: close\r\n\r\n`,
    );
  });
}

function refuse(socket: Duplex, status: number): void {
  if (socket.writable)
    socket.write(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`);
  socket.destroy();
}

/** The socket's own parser has given up, so the request goes in through a connection that stands in for it. */
function replay(server: Server, socket: Duplex, request: string): void {
  const standIn = new Duplex({
    read: () => undefined,
    write: (chunk, encoding, done) => void socket.write(chunk, encoding, done),
    final: () => void socket.end(() => socket.destroy()),
  });
  socket.once("close", () => standIn.destroy());
  standIn.once("close", () => socket.destroy());
  server.emit("connection", standIn);
  standIn.push(request, "latin1");
}
