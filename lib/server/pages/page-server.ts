import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from "node:http";
import { snapshotOn } from "#db/snapshot";
import { surrogateHeaders } from "#lib/cache/purge";
import type { Reading } from "#lib/cache/reading";
import { hasSignIn } from "#lib/users/session";
import { isReading } from "../forms";
import { currentExchange, type Runtime } from "../runtime";
import type { BuildFacts } from "./build-facts";
import type { NextHandler } from "./capture";
import { encodingFor, Packet } from "./packet";
import { type Kept, PageStore } from "./page-store";
import { type RenderedPage, Renderer } from "./render";

/** What came of a render for everyone. */
interface Outcome {
  /** Without one, the page wants to see the request. */
  readonly packet: Packet | undefined;
  /** It holds only for the request that began it. */
  readonly isSingle: boolean;
  /** A release has changed what it read. */
  readonly isOutdated: boolean;
  readonly missingOn: string | undefined;
}

interface Flight {
  readonly outcome: Promise<Outcome>;
  readonly turn: number;
  readonly startedAt: number;
  /** It reads from a snapshot, so its page is whole even when it is outdated. */
  readonly isCareful: boolean;
}

/** A render that has taken this long may never end, so later requests don't wait for it. */
const PATIENCE_MS = 10_000;

const VARY = "Accept-Encoding, Cookie, RSC";
const PRIVATE = { "cache-control": "private, no-store", vary: VARY };

/** Answers for the site's pages in production: from the cache where it can, and from Next.js where it must. */
export class PageServer {
  readonly store: PageStore;
  private readonly renderer: Renderer;
  private readonly flights = new Map<string, Flight>();
  private turns = 0;

  constructor(
    private readonly runtime: Runtime,
    next: NextHandler,
    private readonly facts: BuildFacts,
    port: number,
  ) {
    this.store = new PageStore(runtime, port);
    this.renderer = new Renderer(runtime, next, facts);
    runtime.follower.keepCurrent(this.store);
  }

  /** The quick way, for a request that has not been looked at yet. It says whether it has answered. */
  sendKept(request: IncomingMessage, response: ServerResponse): boolean {
    const {
      url = "",
      headers: { host = "" },
    } = request;
    const kept =
      url.startsWith("/") && !host.includes("/") && this.isAnonymous(request) && this.store.find(host, url);
    if (!kept || !kept.packet || !isFresh(kept)) return false;
    if (kept.missingOn) this.runtime.misses.note(kept.missingOn, new URL(`http://${host}${url}`));
    kept.packet.send(request, response, "hit");
    return true;
  }

  /** Whether the request asks for a whole page of the site. Next.js's router asks for a tree, by the header "rsc". */
  takes(request: IncomingMessage): boolean {
    return (
      isReading(request) && !request.headers.rsc && this.facts.isSitePath(currentExchange().url.pathname)
    );
  }

  async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { url, account, refusedForm } = currentExchange();
    const shared = !account && !refusedForm && this.isAnonymous(request) ? await this.find(url) : undefined;
    const packet = shared?.packet ?? packetOf(await this.renderer.forRequest(request), PRIVATE, false);
    if (shared?.missingOn) this.runtime.misses.note(shared.missingOn, url);
    await packet.encode(encodingFor(request));
    packet.send(request, response, shared?.source ?? "bypass");
  }

  private isAnonymous(request: IncomingMessage): boolean {
    const { cookie, authorization, rsc } = request.headers;
    return (
      isReading(request) &&
      authorization === undefined &&
      !rsc &&
      !(cookie && hasSignIn(this.runtime, cookie))
    );
  }

  /** Requests for one address wait for one render. Undefined means that this one needs its own. */
  private async find(
    url: URL,
  ): Promise<
    { packet: Packet; source: "hit" | "miss" | "bypass"; missingOn: string | undefined } | undefined
  > {
    const arrival = this.turns;
    for (let isCareful = false; ; isCareful = true) {
      const kept = this.store.find(url.host, url.pathname + url.search);
      if (kept && isFresh(kept)) return kept.packet && { ...kept, packet: kept.packet, source: "hit" };
      const running = this.flights.get(url.href);
      const flight =
        running && Date.now() - running.startedAt < PATIENCE_MS ? running : this.begin(url, isCareful);
      const outcome = await flight.outcome.catch((error: unknown) =>
        kept?.packet ? undefined : Promise.reject(error),
      );
      // While the page can't be rendered, one whose time has run out is better than none. No release has changed it.
      if (!outcome || (kept?.packet && outcome.packet && outcome.packet.status >= 500)) {
        if (kept?.packet && this.store.find(url.host, url.pathname + url.search) === kept)
          return { ...kept, packet: kept.packet, source: "hit" };
        return undefined;
      }
      const { packet, isSingle, isOutdated, missingOn } = outcome;
      if (!packet || (isSingle && flight === running)) return undefined;
      if (!isOutdated || (flight.isCareful && flight.turn > arrival))
        return { packet, missingOn, source: isSingle ? "bypass" : "miss" };
    }
  }

  private begin(url: URL, isCareful: boolean): Flight {
    const { follower, pool, snapshots } = this.runtime;
    let end = (): void => undefined;
    const snapshot = isCareful
      ? snapshotOn(pool, snapshots, new Promise<void>((resolve) => (end = resolve)))
      : undefined;
    const outcome = follower
      .record(
        (reading) => this.renderer.forEveryone(url, reading).finally(end),
        (rendered, reading) => this.settle(url, rendered, reading),
        snapshot,
      )
      .finally(() => this.flights.get(url.href) === flight && this.flights.delete(url.href));
    const flight = { outcome, isCareful, turn: ++this.turns, startedAt: Date.now() };
    this.flights.set(url.href, flight);
    return flight;
  }

  /** Keeps the page if it may be kept. A release can come at any `await`, so the check and the keeping have none between them. */
  private async settle(url: URL, rendered: RenderedPage, reading: Reading): Promise<Outcome> {
    const isPersonal = reading.isPersonal || rendered.headers["set-cookie"] !== undefined;
    const isSingle = isPersonal || reading.isUntracked;
    const isSound =
      rendered.status < 500 &&
      !reading.hasFailed &&
      !(rendered.isHydrated && rendered.body.includes("<!--$!-->"));
    const isShared = isSound && !isSingle;
    // A browser that kept a redirect would go round in circles once its page has moved back.
    const isPublic = isShared && rendered.headers.location === undefined;
    let packet = packetOf(rendered, isPublic ? this.publicHeaders(reading) : PRIVATE, isPublic);
    if (isShared && this.store.limit > 0) await packet.compress();
    // The purge for the release that has overtaken it may be past.
    if (reading.isOutdated) packet = packetOf(rendered, PRIVATE, false);
    if (isSound && !reading.isOutdated)
      this.store.keep(url, rendered, reading, isShared ? packet : undefined);
    return {
      packet: isPersonal ? undefined : packet,
      isSingle,
      isOutdated: reading.isOutdated,
      missingOn: rendered.page?.missingOn,
    };
  }

  /** A browser asks each time whether its copy still holds. A CDN keeps its own for as long as it is allowed to. */
  private publicHeaders({ topics, expires }: Reading): OutgoingHttpHeaders {
    const { cdnSeconds } = this.runtime;
    const lifetime = expires === Infinity ? cdnSeconds : 0;
    return {
      "cache-control": `public, max-age=0, ${lifetime > 0 ? `s-maxage=${lifetime}` : "must-revalidate"}`,
      vary: VARY,
      ...surrogateHeaders([...topics], cdnSeconds),
    };
  }
}

const isFresh = ({ expires }: Kept): boolean => expires === Infinity || expires > Date.now();

function packetOf(rendered: RenderedPage, headers: OutgoingHttpHeaders, hasTag: boolean): Packet {
  return new Packet({ ...rendered, headers: { ...rendered.headers, ...headers } }, { hasTag });
}
