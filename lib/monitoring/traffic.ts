import { randomUUID } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Logger } from "pino";
import { Counter, Gauge, Histogram, Registry } from "prom-client";
import type { Source } from "#lib/server/pages/packet";
import type { PageStore } from "#lib/server/pages/page-store";
import type { Runtime } from "#lib/server/runtime";
import { SHARED_SLUG } from "#lib/sharing/shares";

/** Each kind of request, by its path below the base path. Anything else is for the site. */
const KINDS = {
  monitoring: /^\/api\/(health|metrics)(\/|$)/,
  replication: /^\/api\/replication\//,
  api: /^\/api\//,
  static: /^\/_next\/|^\/_footlight\/[^/]*$/,
  file: /^\/_footlight\//,
  admin: /^\/admin(\/|$)/,
};
/** These come all the time, and tell little while they succeed. */
const ROUTINE = ["monitoring", "replication", "static"];
const METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];
/** As in nginx's log: the client has left before the answer. */
const LEFT = 499;
const SHARE_TOKEN = new RegExp(`(?<=${SHARED_SLUG}/)[^/]+`, "i");

/** Gives the request an id in the header X-Request-Id. One that a proxy has given is kept. */
export function nameRequest({ headers }: IncomingMessage): string {
  const given = headers["x-request-id"];
  return typeof given === "string" && /^[\w.:-]{1,128}$/.test(given)
    ? given
    : (headers["x-request-id"] = randomUUID());
}

/** Counts and logs the requests of one process. */
export class Traffic {
  readonly registry: Registry = new Registry();
  private readonly requests: Counter;
  private readonly seconds: Histogram;
  private readonly pages: Counter;
  /** A counter with labels would cost a cached page a noticeable share of its time, so these are added when it is read. */
  private readonly hits = { GET: new Map<number, number>(), HEAD: new Map<number, number>() };
  private readonly log: Logger;
  private readonly level: "debug" | "info";

  /** With `isQuiet`, requests are logged only at the level "debug". */
  constructor(
    private readonly runtime: Pick<Runtime, "log" | "addressOf">,
    { store, isQuiet }: { store: PageStore | undefined; isQuiet: boolean },
  ) {
    const [registers, collect] = [[this.registry], (): void => this.addHits()];
    const gauge = (name: string, help: string, read: () => number): Gauge =>
      new Gauge({
        name,
        help,
        registers,
        collect() {
          this.set(read());
        },
      });
    this.log = runtime.log;
    this.level = isQuiet ? "debug" : "info";
    this.requests = new Counter({
      name: "footlight_http_requests_total",
      help: "Requests that have ended.",
      labelNames: ["kind", "method", "status"],
      ...{ registers, collect },
    });
    this.seconds = new Histogram({
      name: "footlight_http_request_duration_seconds",
      help: "How long requests took, apart from pages that the cache sent at once.",
      labelNames: ["kind"],
      registers,
    });
    this.pages = new Counter({
      name: "footlight_page_cache_requests_total",
      help: "Pages by how they came: hit, miss or bypass.",
      labelNames: ["result"],
      ...{ registers, collect },
    });
    for (const result of ["hit", "miss", "bypass"] satisfies Source[]) this.pages.inc({ result }, 0);
    gauge("footlight_page_cache_bytes", "The memory that cached pages take.", () => store?.bytes ?? 0);
    gauge("footlight_page_cache_pages", "The number of cached pages.", () => store?.size ?? 0);
    gauge(
      "process_resident_memory_bytes",
      "The resident memory of the server's processes.",
      process.memoryUsage.rss,
    );
  }

  /** For a page that the cache has sent at once. */
  noteHit(request: IncomingMessage, response: ServerResponse): void {
    const counts = request.method === "GET" ? this.hits.GET : this.hits.HEAD;
    counts.set(response.statusCode, (counts.get(response.statusCode) ?? 0) + 1);
    if (this.log.isLevelEnabled("debug"))
      this.log.debug(
        { ...this.describe(request), status: response.statusCode, cache: "hit" },
        "A request has ended.",
      );
  }

  /** For any other request, as it begins. */
  watch(request: IncomingMessage, response: ServerResponse, path: string): void {
    const [kind = "site"] = Object.entries(KINDS).find(([, paths]) => paths.test(path)) ?? [];
    // Routes rewrite the method and the address, and a closed socket has no peer.
    const [start, described] = [performance.now(), this.describe(request)];
    response.once("close", () => {
      const [ms, status] = [performance.now() - start, response.headersSent ? response.statusCode : LEFT];
      const cache = response.getHeader("x-footlight-cache")?.toString();
      this.requests.inc({
        kind,
        method: METHODS.includes(described.method) ? described.method : "other",
        status,
      });
      this.seconds.observe({ kind }, ms / 1000);
      if (cache) this.pages.inc({ result: cache });
      const isRoutine = cache === "hit" || (ROUTINE.includes(kind) && (status < 400 || status >= LEFT));
      this.log[isRoutine ? "debug" : this.level](
        { ...described, status, cache, ms: Math.round(ms) },
        "A request has ended.",
      );
    });
  }

  /** The query is left out, and so is the token of a shared draft: links in mail have theirs in the query. */
  private describe(
    request: IncomingMessage,
  ): Record<"method" | "path" | "address", string> & { requestId: unknown; host: unknown } {
    const { method = "", url = "", headers } = request;
    const path = url
      .replace(/[?#].*/s, "")
      .replace(SHARE_TOKEN, "[secret]")
      .slice(0, 500);
    return {
      requestId: headers["x-request-id"],
      method,
      host: headers.host?.slice(0, 255),
      path,
      address: this.runtime.addressOf(request),
    };
  }

  private addHits(): void {
    for (const [method, counts] of Object.entries(this.hits)) {
      for (const [status, count] of counts) {
        this.requests.inc({ kind: "site", method, status }, count);
        this.pages.inc({ result: "hit" }, count);
      }
      counts.clear();
    }
  }
}
