// A load generator on plain sockets. autocannon is slower than the servers that it would measure, and wrk can't tell
// whether a body is that of the page that it asked for.
import { connect } from "node:net";
import { diceFor } from "../content/words";
import { type RawReply, readReply } from "./reply-reader";
import { BROWSER_HEADERS, checkPage, type Visit } from "./visits";

const CONNECTIONS = 32;
const PATIENCE_MS = 60_000;

export interface Throughput {
  readonly perSecond: number;
  /** The share of one core that the generator used. Near 1, the figure is the generator's and not the server's. */
  readonly ownShare: number;
}

interface Target {
  readonly visit: Visit;
  readonly request: Buffer;
  /** The last body that passed the check. The same bytes need no second one. */
  passed?: Buffer;
}

/** Asks a server for random pages, and checks every reply. */
export class Load {
  private readonly targets: Target[];
  private readonly dice = diceFor(0);
  private readonly port: number;

  constructor(
    url: string,
    visits: readonly Visit[],
    private readonly isCached: boolean,
  ) {
    const { host, port } = new URL(url);
    const headers = Object.entries({ host, ...BROWSER_HEADERS }).map(
      ([name, value]) => `${name}: ${value}\r\n`,
    );
    this.port = Number(port);
    this.targets = visits.map((visit) => ({
      visit,
      request: Buffer.from(`GET ${visit.path} HTTP/1.1\r\n${headers.join("")}\r\n`),
    }));
  }

  /** Asks for every page on every one of some connections, so that each process behind the port has seen them all. */
  async fill(connections: number): Promise<void> {
    const walk = (): Promise<void> => {
      const left = [...this.targets];
      return this.converse(() => left.pop(), false);
    };
    await Promise.all(Array.from({ length: connections }, walk));
  }

  /** The requests that are open at the end are waited for and counted, with their time. */
  async run(seconds: number): Promise<Throughput> {
    const [start, usage] = [performance.now(), process.cpuUsage()];
    let count = 0;
    const next = (): Target | undefined => {
      if (performance.now() - start > seconds * 1000) return undefined;
      count++;
      return this.targets[this.dice(this.targets.length)];
    };
    await Promise.all(Array.from({ length: CONNECTIONS }, () => this.converse(next, true)));
    const [elapsed, { user, system }] = [performance.now() - start, process.cpuUsage(usage)];
    return { perSecond: (count * 1000) / elapsed, ownShare: (user + system) / 1000 / elapsed };
  }

  private converse(next: () => Target | undefined, isMeasured: boolean): Promise<void> {
    return new Promise((resolve, reject) => {
      const buffer = Buffer.allocUnsafe(1 << 16);
      let target: Target | undefined;
      let earlier: Buffer | undefined;
      const ask = (): void => {
        target = next();
        if (target) socket.write(target.request);
        else socket.destroy();
      };
      const take = (size: number): boolean => {
        try {
          const bytes = earlier
            ? Buffer.concat([earlier, buffer.subarray(0, size)])
            : buffer.subarray(0, size);
          const reply = readReply(bytes);
          earlier = reply ? undefined : Buffer.from(bytes);
          if (reply && target) {
            this.check(target, reply, isMeasured);
            ask();
          }
        } catch (error) {
          socket.destroy(error as Error);
        }
        return true;
      };
      const socket = connect(
        { host: "127.0.0.1", port: this.port, noDelay: true, onread: { buffer, callback: take } },
        ask,
      )
        .setTimeout(PATIENCE_MS, () => socket.destroy())
        .on("error", reject)
        .on("close", () => (target ? reject(new Error(`${target.visit.path} got no reply.`)) : resolve()));
    });
  }

  private check(target: Target, { head, body }: RawReply, isMeasured: boolean): void {
    const state = /\nx-(?:footlight|nextjs)-cache: (\w+)/i.exec(head)?.[1];
    const isMisplaced =
      isMeasured && state !== undefined && (state.toLowerCase() === "hit") !== this.isCached;
    if (!head.startsWith("HTTP/1.1 200") || isMisplaced)
      throw new Error(
        `${target.visit.path} should be ${this.isCached ? "cached" : "uncached"}, and answers:\n${head}`,
      );
    if (target.passed?.equals(body)) return;
    const encoding = /\ncontent-encoding: (\w+)/i.exec(head)?.[1];
    if (!encoding) throw new Error(`${target.visit.path} is not compressed.`);
    checkPage(target.visit, { body, encoding });
    target.passed = Buffer.from(body);
  }
}
