import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";

export interface StatementCounter {
  /** The database's address by way of the counter. */
  readonly url: string;
  /** The kinds of the statements that have completed since the last call, such as BEGIN and SELECT. */
  take(): string[];
  stop(): Promise<void>;
}

/** PostgreSQL ends each statement with this message, also where one query holds several. */
const COMMAND_COMPLETE = "C".charCodeAt(0);
/** A type, and a length that counts itself. */
const HEADER = 5;

/** A proxy on loopback that reads what PostgreSQL answers. */
export async function countStatements(databaseUrl: string): Promise<StatementCounter> {
  const { hostname, port } = new URL(databaseUrl);
  const kinds: string[] = [];
  const sockets: Socket[] = [];
  const server = createServer({ noDelay: true }, (client) => {
    const database = connect({ host: hostname, port: Number(port), noDelay: true });
    let unread: Buffer = Buffer.alloc(0);
    database.on("data", (piece: Buffer) => {
      unread = Buffer.concat([unread, piece]);
      while (unread.length >= HEADER && unread.length > unread.readInt32BE(1)) {
        const end = 1 + unread.readInt32BE(1);
        if (unread[0] === COMMAND_COMPLETE)
          kinds.push(unread.toString("latin1", HEADER, end - 1).replace(/ \d.*/, ""));
        unread = unread.subarray(end);
      }
    });
    client.on("error", () => database.destroy()).pipe(database);
    database.on("error", () => client.destroy()).pipe(client);
    sockets.push(client, database);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  return {
    url: Object.assign(new URL(databaseUrl), { port: (server.address() as AddressInfo).port }).href,
    take: () => kinds.splice(0),
    async stop() {
      for (const socket of sockets) socket.destroy();
      await once(server.close(), "close");
    },
  };
}
