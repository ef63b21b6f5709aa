import { AsyncLocalStorage } from "node:async_hooks";
import type { Pool } from "pg";
import type { Logger } from "pino";
import { databaseOn } from "#db/database";
import type { Media } from "#lib/assets/media";
import type { Model } from "#lib/model/model";
import { anonymous } from "#lib/operations/actor";
import type { Scope } from "#lib/operations/scope";
import type { Root } from "#lib/pages/addresses";
import { LIVE } from "#lib/publishing/stages";
import type { Reloads } from "./reloads";
import type { ViewAssets } from "./view-assets";

/** What the Node server shares with the code that Next.js runs. */
export interface Runtime {
  readonly pool: Pool;
  readonly log: Logger;
  /** The declarations as Node loaded them. In development they are replaced after an edit. */
  model: Model;
  /** Signs sessions. */
  readonly secret: string;
  readonly media: Media;
  /** The public origin, when FOOTLIGHT_URL sets one. */
  readonly origin: string | undefined;
  /** Empty, or a path such as "/cms". */
  readonly basePath: string;
  readonly assets: ViewAssets;
  /** Only in development. */
  readonly reloads: Reloads | undefined;
}

/** One request, as the Node server saw it. */
export interface Exchange {
  readonly runtime: Runtime;
  /** Always a valid URL, with the request's own host, and with the base path. */
  readonly url: URL;
  /** Resolves when the response has been sent or given up. */
  readonly ended: Promise<unknown>;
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

/** The live stage with no permissions, which is what code in a request has until it is given more. */
export function visitorScope(): Scope {
  const { pool, model, log, secret, media } = currentExchange().runtime;
  return {
    db: databaseOn(pool),
    model,
    log,
    secret,
    media,
    actor: anonymous,
    root: currentRoot(),
    stage: LIVE,
  };
}
