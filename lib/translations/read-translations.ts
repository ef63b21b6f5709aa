import { eq, and } from "drizzle-orm";
import { z } from "zod";
import { translations } from "#db/schema/collaboration";
import { heads, revisions } from "#db/schema/content";
import { permit } from "#lib/access/permit";
import { findVisible, isVisible } from "#lib/access/visibility";
import { findHead, getDraft } from "#lib/content/heads";
import { entryId } from "#lib/content/ids";
import { compare, type Difference, type Passage, readOut } from "#lib/history/compare";
import { findRevision } from "#lib/history/find-revision";
import type { Locale } from "#lib/model/locale";
import { typeNamed } from "#lib/model/model";
import { defineQuery } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { DRAFT } from "#lib/publishing/stages";
import type { Status } from "#lib/publishing/status";
import { statusIn } from "#lib/publishing/status-query";
import { isOutdated } from "./queries";
import { isTranslatable } from "./translate";
import { areVersionsOf, findVersions, originalOf } from "./versions";

/** One of the site's languages, with the entry's draft in it if there is one. */
export interface LanguageState extends Locale {
  readonly draft: { readonly id: string; readonly status: Status; readonly isOutdated: boolean } | undefined;
}

/** It is empty for an entry that can't be translated. */
export const listLanguages = defineQuery({
  input: z.object({ id: entryId }),
  permission: "read",
  async run({ id }, context): Promise<LanguageState[]> {
    const { db, model } = context;
    const [draft] = await findVisible(context, DRAFT, [id]);
    if (!draft || !isTranslatable(model, draft.type)) return [];
    const versions = await findVersions(context, DRAFT, [originalOf(draft)]);
    const states = await db
      .select({ id: heads.id, status: statusIn(typeNamed(model, draft.type)), isOutdated: isOutdated() })
      .from(heads)
      .where(and(areVersionsOf(DRAFT, [originalOf(draft)]), isVisible(context, DRAFT)));
    return model.locales.map((locale) => {
      const own = versions.filter((version) => version.locale === locale.code).map((version) => version.id);
      return { ...locale, draft: states.find((state) => state.id === (own.includes(id) ? id : own[0])) };
    });
  },
});

/** What a translator reads beside the form. */
export interface Source {
  readonly id: string;
  readonly title: string;
  readonly revision: string;
  readonly passages: readonly Passage[];
  /** What has changed since the translation last caught up. Undefined when nothing has. */
  readonly since: readonly Difference[] | undefined;
}

export const readSource = defineQuery({
  input: z.object({ id: entryId }),
  permission: "read",
  async run({ id }, context): Promise<Source> {
    const [found] = await context.db
      .select({ entry: revisions.entry, revision: revisions.id, isOutdated: isOutdated() })
      .from(translations)
      .innerJoin(heads, eq(heads.id, translations.entry))
      .innerJoin(revisions, eq(revisions.id, translations.sourceRevision))
      .where(eq(translations.entry, id))
      .limit(1);
    await getDraft(context.db, id);
    const source = found && (await findHead(context.db, DRAFT, found.entry));
    if (!source) throw new Refusal("not-found", "The source of this translation has been deleted.");
    await permit(context, "read", [id, source.id]);
    const seen = await findRevision(context, source.id, found.revision);
    return {
      ...{ id: source.id, title: source.title, revision: source.revision },
      passages: await readOut(context, source),
      since: found.isOutdated ? await compare(context, { ...source, data: seen.data }, source) : undefined,
    };
  },
});
