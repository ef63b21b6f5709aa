// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- a user's project must see these names too
/// <reference path="./aliases.d.ts" />
import site from "footlight-site";
import { databaseOn } from "#db/database";
import { buildModel, type Model } from "#lib/model/model";
import { anonymous } from "#lib/operations/actor";
import type { Caller } from "#lib/operations/operation";
import { currentExchange } from "./runtime";

/** The declarations as Next.js bundled them, whose views can be loaded. Only code inside Next.js imports this. */
const model: Model = buildModel(site);

/** A caller with no permissions, for the request in hand. */
export function anonymousCaller(): Caller {
  return { db: databaseOn(currentExchange().runtime.pool), model, actor: anonymous };
}
