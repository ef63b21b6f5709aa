import { and, eq, type SQL, sql } from "drizzle-orm";
import { isAnyOf } from "#db/database";
import { heads } from "#db/schema/content";
import { topic } from "#lib/cache/topics";
import { sharedRead } from "#lib/cache/track";
import type { Head } from "#lib/content/heads";
import { idsOf } from "#lib/content/point-heads";
import { fallbacksOf, localeFor } from "#lib/model/locale";
import type { Caller } from "#lib/operations/operation";
import type { Scope } from "#lib/operations/scope";
import { type Address, findAddresses } from "#lib/pages/addresses";
import { groupIn } from "./queries";

/** An original or one of its translations. */
export interface LanguageVersion extends Pick<Head, "id" | "title" | "translationGroup"> {
  readonly locale: string | undefined;
  /** For a page. */
  readonly address: Address | undefined;
}

/** The id of the original, which names the group of its translations. */
export const originalOf = ({ id, translationGroup }: Pick<Head, "id" | "translationGroup">): string =>
  translationGroup ?? id;

export function areVersionsOf(stage: string, originals: readonly string[]): SQL | undefined {
  return and(eq(heads.stage, stage), isAnyOf(groupIn("heads"), originals));
}

/** Some originals and their translations, as far as the stage has them, the oldest first. */
export async function findVersions(
  { db, model }: Caller,
  stage: string,
  originals: readonly string[],
): Promise<LanguageVersion[]> {
  const { id, type, title, locale, translationGroup } = heads;
  const rows = await sharedRead(
    { db, stage },
    (from) =>
      from
        .select({ id, type, title, locale, translationGroup })
        .from(heads)
        .where(areVersionsOf(stage, originals))
        .orderBy(sql`${translationGroup} nulls first`, id),
    () => originals.map(topic.versions),
  );
  const addresses = await findAddresses(
    db,
    stage,
    idsOf(rows.filter((row) => model.types.get(row.type)?.isPage)),
  );
  return rows.map(({ type, ...row }) => {
    const address = addresses.get(row.id);
    return {
      ...row,
      address,
      locale: address ? localeFor(model.locales, address.language) : (row.locale ?? undefined),
    };
  });
}

/** Leads from an original to its version in the scope's language, or in a fallback. Any other id stays as it is. */
export async function localize(scope: Scope, ids: readonly string[]): Promise<(id: string) => string> {
  const hasChoice = fallbacksOf(scope.model.locales, scope.locale).length > 0 && ids.length > 0;
  return preferLanguage(scope, hasChoice ? await findVersions(scope, scope.stage, ids) : []);
}

/** Like `localize`, among versions that are at hand. */
export function preferLanguage(
  scope: Scope,
  versions: readonly Pick<LanguageVersion, "id" | "translationGroup" | "locale">[],
): (id: string) => string {
  const chain = fallbacksOf(scope.model.locales, scope.locale);
  const best = new Map<string, string>();
  for (const version of chain.flatMap((code) => versions.filter(({ locale }) => locale === code))) {
    if (!best.has(originalOf(version))) best.set(originalOf(version), version.id);
  }
  return (id) => best.get(id) ?? id;
}
