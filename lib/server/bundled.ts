// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- a user's project must see these names too
/// <reference path="./aliases.d.ts" />
import site from "footlight-site";
import { ADMIN_AREA } from "#lib/access/grants";
import { buildModel, type Model } from "#lib/model/model";
import { nobody } from "#lib/operations/actor";
import type { Caller } from "#lib/operations/operation";
import type { Scope } from "#lib/operations/scope";
import { currentExchange, visitorScope } from "./runtime";

/** The declarations as Next.js bundled them, whose views can be loaded. Only code inside Next.js imports this. */
const model: Model = buildModel(site);

/** The request in hand, as the site sees it. An author is an anonymous visitor there. */
export function visitorCaller(): Scope {
  return { ...visitorScope(), model };
}

/** The request in hand, as the admin sees it. A member is nobody there. */
export function adminCaller(): Caller {
  return { ...visitorCaller(), actor: currentExchange().sessions.users.get(ADMIN_AREA) ?? nobody };
}
