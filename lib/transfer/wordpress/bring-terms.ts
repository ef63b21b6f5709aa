import { and, eq, isNull } from "drizzle-orm";
import { inBatches } from "#db/database";
import { heads } from "#db/schema/content";
import { labelOf } from "#lib/fields/values";
import { typeNamed } from "#lib/model/model";
import { DRAFT } from "#lib/publishing/stages";
import { quote } from "../report";
import { identify } from "./ledger";
import type { MappedTo, WordPressTerm } from "./mapping";
import { mapped, type Migration } from "./migration";
import { inTreeOrder } from "./tree-order";
import { MENU } from "./survey";
import { decoded, plain, plainTitle } from "./wxr/values";

/** Makes the categories, tags and other terms. An entry that the site has already under the same slug stands for one. */
export async function bringTerms(migration: Migration): Promise<void> {
  const {
    survey,
    mapping: { taxonomies = {} },
    reporter,
  } = migration;
  for (const taxonomy of new Set(Array.from(survey.terms.values(), (term) => term.taxonomy))) {
    const keys = [...survey.terms.keys()].filter((key) => survey.terms.get(key)?.taxonomy === taxonomy);
    const target = Object.hasOwn(taxonomies, taxonomy) && taxonomies[taxonomy];
    if (target) await bringTaxonomy(migration, taxonomy, keys, target);
    else if (taxonomy !== MENU)
      reporter.note({
        place: `Taxonomy ${quote(taxonomy)}`,
        message: `The site maps nothing to it, so its terms were left out: ${keys.length}.`,
      });
  }
}

async function bringTaxonomy(
  migration: Migration,
  taxonomy: string,
  keys: readonly string[],
  { entity, map }: MappedTo<WordPressTerm>,
): Promise<void> {
  const { caller, survey, keeper, reporter, terms } = migration;
  const type = typeNamed(caller.model, entity.key);
  const rows = await caller.db
    .select({ id: heads.id, slug: heads.slug })
    .from(heads)
    .where(and(eq(heads.stage, DRAFT), eq(heads.type, type.key), isNull(heads.translationGroup)));
  const existing = new Map(rows.map(({ id, slug }) => [slug, id]));
  const parentOf = (key: string): string | undefined => {
    const { parent = "" } = survey.terms.get(key) ?? {};
    return [parent, ""]
      .map((slug) => parent && survey.keyOfTerm({ taxonomy, slug, name: parent }))
      .find((one) => survey.terms.has(one));
  };
  for (const batch of inBatches(inTreeOrder(keys, parentOf))) {
    const identities = await identify(
      caller,
      batch.map(({ node }) => ({ source: survey.sourceOf(`term:${node}`), names: [] })),
    );
    const pieces = identities.flatMap((identity, index) => {
      const { node: key = "", parent } = batch[index] ?? {};
      const [slug, term] = [key.slice(taxonomy.length + 1), survey.terms.get(key)];
      const name = plainTitle(term?.name ?? "") || labelOf(decoded(slug), {});
      const own = identity.isKnown ? undefined : existing.get(slug);
      terms.set(key, own ?? identity.id);
      if (own) return (reporter.count(type, "unchanged"), []);
      const piece = {
        ...identity,
        type: type.key,
        place: `${type.label} ${quote(name)}`,
        slug: entity.slug && slug,
        shownFrom: 0,
      };
      const found = mapped(migration, piece, () =>
        map({ name, description: plain(term?.description ?? ""), parent: terms.get(parent ?? "") ?? null }),
      );
      return found.length > 0 ? found : (terms.delete(key), []);
    });
    await keeper.keep(pieces);
  }
}
