import { Shelf } from "#lib/cache/shelf";
import type { Reading } from "#lib/cache/reading";
import type { Runtime } from "../runtime";
import type { Packet } from "./packet";
import type { RenderedPage } from "./render";

/** What the cache knows of an address. */
export interface Kept {
  /** Without one, each request needs a render of its own. */
  readonly packet: Packet | undefined;
  readonly expires: number;
  /** For a page that stands for any query: the parameters for which it does not. */
  readonly parameters: readonly string[];
  /** For a missing page: the website that counts it. */
  readonly missingOn: string | undefined;
}

const LOOPBACK = ["localhost", "127.0.0.1", "[::1]"];

/** Rendered pages by their address. Whatever a stranger can make up without end is kept apart from the real ones. */
export class PageStore extends Shelf<Kept> {
  private readonly own: URL;

  constructor(
    { pageCacheBytes, ownOrigin }: Runtime,
    private readonly port: number,
  ) {
    super(pageCacheBytes);
    this.own = new URL(ownOrigin);
  }

  /** `target` is a path, perhaps with a query. */
  find(host: string, target: string): Kept | undefined {
    const exact = this.get(host + target);
    const start = exact ? -1 : target.indexOf("?");
    const general = start < 0 ? undefined : this.get(`${host}${target.slice(0, start)} with any query`);
    if (!general || general.parameters.length === 0) return exact ?? general;
    const query = new URLSearchParams(target.slice(start));
    return general.parameters.some((name) => query.has(name)) ? undefined : general;
  }

  keep(url: URL, rendered: RenderedPage, reading: Reading, packet: Packet | undefined): void {
    const { host, pathname, search, searchParams } = url;
    const { status, page, isHydrated } = rendered;
    const parameters = [...reading.parameters];
    // A redirect passes the query on, and the scripts of a hydrated page are given all of it.
    const ignoresQuery =
      !isHydrated && [200, 404].includes(status) && !parameters.some((name) => searchParams.has(name));
    const isReal =
      status === 200 && search === "" && page?.path === pathname && this.isOwnHost(url, page.domains);
    this.put(
      search && ignoresQuery ? `${host}${pathname} with any query` : host + pathname + search,
      { packet, parameters, expires: packet ? reading.expires : Infinity, missingOn: page?.missingOn },
      { bytes: packet?.bytes ?? 0, topics: reading.topics, isMinor: !isReal },
    );
  }

  private isOwnHost({ hostname, port }: URL, domains: readonly string[]): boolean {
    const isOwnName = [...domains, this.own.hostname, ...LOOPBACK].includes(hostname) && hostname !== "*";
    return isOwnName && ["", this.own.port, String(this.port)].includes(port);
  }
}
