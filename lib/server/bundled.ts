// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- a user's project must see these names too
/// <reference path="./aliases.d.ts" />
import site from "footlight-site";
import { buildModel, type Model } from "#lib/model/model";
import type { Caller } from "#lib/operations/operation";
import { visitorScope } from "./runtime";

/** The declarations as Next.js bundled them, whose views can be loaded. Only code inside Next.js imports this. */
const model: Model = buildModel(site);

/** A caller with no permissions, for the request in hand. */
export function anonymousCaller(): Caller {
  return { ...visitorScope(), model };
}
