import { AsyncLocalStorage } from "node:async_hooks";
import type { Pool } from "pg";
import type { Logger } from "pino";
import { databaseOn } from "#db/database";
import type { Media } from "#lib/assets/media";
import type { Follower } from "#lib/cache/follower";
import type { Reading } from "#lib/cache/reading";
import type { RefusedForm } from "#lib/forms/controls";
import type { Model } from "#lib/model/model";
import type { Visitor } from "#lib/operations/actor";
import type { Scope } from "#lib/operations/scope";
import type { AllowedRanges } from "#lib/outbound/guard";
import type { Root } from "#lib/pages/addresses";
import type { PageIdentity } from "#lib/pages/visit";
import { LIVE, type Topology } from "#lib/publishing/stages";
import type { Reception } from "#lib/replication/instance/reception";
import type { MissTally } from "#lib/seo/misses";
import type { Sheet } from "#lib/users/pages/sheet";
import type { Sessions } from "#lib/users/session";
import type { AccountPage } from "#lib/users/urls";
import type { AddressReader } from "./client-address";
import type { Reloads } from "./reloads";
import type { RateLimit } from "./security/rate-limit";
import type { ViewAssets } from "./view-assets";

/** What the Node server shares with the code that Next.js runs. */
export interface Runtime {
  readonly pool: Pool;
  readonly snapshots: Pool;
  readonly log: Logger;
  /** The declarations as Node loaded them. In development they are replaced after an edit. */
  model: Model;
  readonly topology: Topology;
  /** Only on a public instance. */
  reception?: Reception;
  /** Signs sessions. */
  readonly secret: string;
  readonly media: Media;
  /** The public origin, when FOOTLIGHT_URL sets one. */
  readonly origin: string | undefined;
  /** That origin or, without it, the one that the server listens on. */
  readonly ownOrigin: string;
  /** The host and port at which this machine reaches the server. */
  readonly localHost: string;
  readonly addressOf: AddressReader;
  readonly rateLimit: RateLimit | undefined;
  readonly hasMailServer: boolean;
  readonly metricsToken: string | undefined;
  /** The counts of requests, in Prometheus's text format. */
  readTraffic(): Promise<string>;
  /** Empty, or a path such as "/cms". */
  readonly basePath: string;
  readonly allowedRanges: AllowedRanges;
  readonly apiOrigins: readonly string[];
  readonly misses: MissTally;
  readonly follower: Follower;
  readonly pageCacheBytes: number;
  /** How long a CDN may keep a page. */
  readonly cdnSeconds: number;
  readonly assets: ViewAssets;
  /** Only in development. */
  readonly reloads: Reloads | undefined;
}

/** One request, as the Node server saw it. */
export interface Exchange {
  /** For the log. */
  readonly id: string | undefined;
  readonly runtime: Runtime;
  /** Always a valid URL, with the request's own host, and with the base path. */
  readonly url: URL;
  /** Resolves when the response has been sent or given up. */
  readonly ended: Promise<unknown>;
  /** The client's IP address. */
  readonly address: string;
  sessions: Sessions;
  /** Adds a Set-Cookie header, in place of an earlier one for the same cookie. */
  setCookie(line: string): void;
  /** Set when the address is that of a ready page. */
  account?: { readonly area: string; readonly page: AccountPage; readonly sheet: Sheet };
  /** Set when a form was sent and refused, for the page to show again. */
  refusedForm?: RefusedForm;
  /** Set in a render that is for every anonymous visitor alike. */
  readonly reading?: Reading;
  /** Set by a page of the site. */
  page?: PageIdentity;
  /** Set by a page, for its views to read content in. */
  scope?: Scope;
  /** Set by a page, which has no other way to choose its status and still have a body. */
  reply?: { readonly status: number; readonly headers?: Readonly<Record<string, string>> };
}

// Next.js bundles its own copy of this module, so the storage lives where both copies find it.
const KEY = Symbol.for("footlight.exchanges");
const shared = globalThis as { [KEY]?: AsyncLocalStorage<Exchange> };

export const exchanges: AsyncLocalStorage<Exchange> = (shared[KEY] ??= new AsyncLocalStorage());

export function currentExchange(): Exchange {
  const exchange = exchanges.getStore();
  if (!exchange) throw new Error('Footlight needs its own server. Run "footlight start" or "footlight dev".');
  return exchange;
}

/** Where the installation is reached, for the addresses of pages. */
export function currentRoot(): Root {
  const { runtime, url } = currentExchange();
  return { origin: runtime.origin ?? url.origin, basePath: runtime.basePath };
}

/** The live stage with a visitor's permissions, which is what code in a request has until it is given more. */
export function visitorScope(): Scope {
  const { runtime, address, sessions, reading } = currentExchange();
  const { pool, model, topology, log, secret, media, ownOrigin, allowedRanges } = runtime;
  return {
    db: reading?.db ?? databaseOn(pool),
    ...{ pool, model, topology, log, secret, media, ownOrigin, allowedRanges, address },
    actor: visitorIn(sessions),
    root: currentRoot(),
    stage: LIVE,
  };
}

/** A member has the rights of anonymous visitors too, and those of each area that they are signed in to. */
function visitorIn({ anonymous, users }: Sessions): Visitor {
  const members = [...users.values()].filter(({ kind, hold }) => kind === "member" && !hold);
  const all = [anonymous, ...members];
  return {
    ...(members[0] ?? anonymous),
    roles: all.flatMap(({ roles }) => roles),
    grants: all.flatMap(({ grants }) => grants),
  };
}
