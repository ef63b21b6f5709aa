import type { IncomingMessage } from "node:http";
import { holds } from "#lib/access/grants";
import { findVisible } from "#lib/access/visibility";
import { describeSize } from "#lib/assets/stored-file";
import { isTooDeep } from "#lib/content/clean-data";
import type { Head } from "#lib/content/heads";
import { entryId } from "#lib/content/ids";
import type { EntryType } from "#lib/model/entry-type";
import { type Model, typeNamed } from "#lib/model/model";
import { isUser, type Visitor } from "#lib/operations/actor";
import { causeOf } from "#lib/operations/errors";
import { Refusal } from "#lib/operations/refusal";
import type { Scope } from "#lib/operations/scope";
import { DRAFT } from "#lib/publishing/stages";
import { readBody } from "#lib/server/forms";

/** One request to the API. */
export interface Call {
  /** It acts as the token or as an anonymous caller, and reads the stage that was asked for. */
  readonly scope: Scope;
  readonly query: URLSearchParams;
  readonly request: IncomingMessage;
  /** The segments that the route's `*`s stand for. */
  readonly names: readonly string[];
}

export interface Result {
  readonly status?: number;
  readonly body?: unknown;
  readonly location?: string;
}

export const API_PATH = "/api/v1";

/** A refusal with a status that its code does not imply. */
export class HttpRefusal extends Refusal {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super("invalid", message);
  }
}

/** An entry holds 5 MB, and JSON can spell that longer. */
const MAX_BODY_BYTES = 12_000_000;

export async function readJson({ request }: Call): Promise<unknown> {
  const bytes = await readBody(request, MAX_BODY_BYTES);
  if (!bytes) throw new Refusal("too-large", `A body has at most ${describeSize(MAX_BODY_BYTES)}.`);
  const body = parseJson(bytes);
  if (isTooDeep(body)) throw new HttpRefusal(400, "The body is nested too deeply.");
  return body;
}

function parseJson(bytes: Buffer): unknown {
  try {
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch (error) {
    throw new HttpRefusal(400, `The body is not JSON in UTF-8: ${causeOf(error)}`);
  }
}

/**
 * An anonymous caller reads the types that visitors may read and that are opened to the API besides. A page shows some
 * fields of an entry and the API gives them all, so the one permission must not imply the other.
 */
export function throughApi({ types }: Model, anonymous: Visitor): Visitor {
  const opened = [...types.keys()].filter(
    (key) => holds(anonymous, "read", key) && holds(anonymous, "read-api", key),
  );
  return { ...anonymous, grants: opened.map((key) => `${key}:read`) };
}

/** The type that a route names, if the caller may read it. */
export function typeIn({ scope: { actor, model }, names: [key = ""] }: Call): EntryType {
  const type = typeNamed(model, key);
  if (holds(actor, "read", key)) return type;
  throw isUser(actor)
    ? new Refusal("forbidden", `This token's role may not read "${key}".`)
    : new Refusal("unauthenticated", `Reading "${key}" needs a token.`);
}

/** The entry that a route names, on a stage. One that is hidden is refused as one that is missing. */
export async function headIn(call: Call, stage: string): Promise<Head> {
  const {
    scope,
    names: [, id = ""],
  } = call;
  const { key } = typeIn(call);
  const [head] = entryId.safeParse(id).success ? await findVisible(scope, stage, [id]) : [];
  if (head?.type === key) return head;
  const advice = isUser(scope.actor) && stage !== DRAFT ? " For its draft, add ?stage=draft." : "";
  throw new Refusal(
    "not-found",
    `There is no "${key}" with the id "${id}" on the stage "${stage}".${advice}`,
  );
}
