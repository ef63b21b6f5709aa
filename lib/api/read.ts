import type { EntryType } from "#lib/model/entry-type";
import { fallbacksOf } from "#lib/model/locale";
import { refuseInput } from "#lib/operations/refusal";
import { countEntries } from "#lib/queries/count";
import { findEntries } from "#lib/queries/find-entries";
import { labelOfLocale } from "#lib/translations/translate";
import { type Call, headIn, type Result, typeIn } from "./call";
import { atParameter, filtersIn, orderIn, readParameters } from "./parameters";
import { findReferences, present } from "./present";

export async function listEntries(call: Call): Promise<Result> {
  const { scope } = call;
  const type = typeIn(call);
  const { limit, cursor, order, q, locale, fields, depth } = readParameters(
    call,
    "limit",
    "cursor",
    "order",
    "q",
    "locale",
    "fields",
    "depth",
  );
  if (locale) atParameter("locale", () => labelOfLocale(scope.model, locale));
  const selection = {
    type,
    stage: scope.stage,
    ...filtersIn(call, type),
    search: q,
    languages: fallbacksOf(scope.model.locales, locale),
  };
  const { heads, next } = await findEntries(scope, selection, {
    limit,
    cursor,
    orderBy: orderIn(call, type, order),
  });
  const items = await present(scope, heads, namesIn(type, fields));
  return {
    body: {
      items,
      total: await countEntries(scope, selection),
      next,
      ...(await findReferences(scope, items, depth)),
    },
  };
}

export async function getEntry(call: Call): Promise<Result> {
  const { scope } = call;
  const { fields, depth } = readParameters(call, "fields", "depth");
  const entries = await present(scope, [await headIn(call, scope.stage)], namesIn(typeIn(call), fields));
  return { body: { ...entries[0], ...(await findReferences(scope, entries, depth)) } };
}

/** The keys that an entry's data can have. */
export function keysOf({ fields, isPage }: EntryType): string[] {
  return [...Object.keys(fields), "sections", ...(isPage ? ["layout", "fields"] : [])];
}

function namesIn(type: EntryType, fields: string | undefined): string[] | undefined {
  const names = fields?.split(",").map((name) => name.trim());
  const stray = names?.find((name) => !keysOf(type).includes(name));
  return stray === undefined ? names : refuseInput("fields", `"${type.key}" has no field "${stray}".`);
}
