import { z } from "zod";
import { findVisible, isInReach } from "#lib/access/visibility";
import { cleanData } from "#lib/content/clean-data";
import { findHeads, type Head, lineageOf } from "#lib/content/heads";
import { entryId, revisionId } from "#lib/content/ids";
import { idsOf } from "#lib/content/point-heads";
import { derive } from "#lib/content/revisions";
import { findRevision } from "#lib/history/find-revision";
import { fallbacksOf } from "#lib/model/locale";
import { typeNamed } from "#lib/model/model";
import { isVisitor } from "#lib/operations/actor";
import { defineQuery, parseInput } from "#lib/operations/operation";
import type { Scope } from "#lib/operations/scope";
import { DRAFT } from "#lib/publishing/stages";
import { columnIn } from "#lib/queries/columns";
import { findEntries } from "#lib/queries/find-entries";
import { type Address, addressesAlong, localeOf } from "./addresses";
import { layoutOf } from "./page-types";
import { findEntryAddresses, findTemplates } from "./templates";
import type { Shown } from "./visit";

/** What shows an entry, or why nothing can. */
export type Preview = Shown | { readonly reason: string };

/** A draft among the other drafts: as it is saved, as an earlier revision had it, or with data that is being typed. */
export const findPreview = defineQuery({
  input: z.object({
    id: entryId,
    revision: revisionId.optional(),
    data: z.record(z.string(), z.unknown()).optional(),
  }),
  permission: "read",
  async run({ id, revision, data: typed }, context): Promise<Preview> {
    const [draft] = await findVisible(context, DRAFT, [id]);
    if (!draft) {
      return {
        reason: "There is nothing to show until this has been saved. If it was deleted, it is in the trash.",
      };
    }
    const type = typeNamed(context.model, draft.type);
    const { data } = revision
      ? await findRevision(context, id, revision)
      : { data: typed ? cleanData(typed) : draft.data };
    parseInput(type.structure, data);
    return previewOn({ ...context, stage: DRAFT }, { ...draft, data, ...derive(type, { ...draft, data }) });
  },
});

/** A head among the entries of the scope's stage. A template shows with its first entry, and an entry in its template. */
export async function previewOn(scope: Scope, head: Head): Promise<Preview> {
  const type = typeNamed(scope.model, head.type);
  if (!type.isPage) {
    // For a shared draft, `openShare` checks the template against whoever shared it.
    const isOffered = isVisitor(scope.actor)
      ? undefined
      : isInReach(scope, DRAFT, columnIn("page", "entry_id"));
    for (const stage of new Set([scope.stage, DRAFT])) {
      const templates = (await findTemplates({ ...scope, stage }, isOffered)).filter(
        ({ detail }) => detail.entity.key === type.key,
      );
      const address = (await findEntryAddresses({ ...scope, stage }, [head], templates)).get(head.id);
      const template = address?.template ?? templates[0]?.id;
      if (template) return withEntry(await lineageOn(scope, template), head, address);
    }
    return { reason: `No page is a template for ${type.pluralLabel.toLowerCase()} yet.` };
  }

  const lineage = [...(head.parent ? await lineageOn(scope, head.parent) : []), head];
  const { detail } = layoutOf(scope.model, head.data);
  if (!detail) return { lineage };
  const shownType = typeNamed(scope.model, detail.entity.key);
  const selection = {
    type: shownType,
    stage: scope.stage,
    languages: fallbacksOf(scope.model.locales, localeOf(scope.model, lineage)),
  };
  const [first] = (await findEntries(scope, selection, { limit: 1 })).heads;
  if (!first)
    return {
      reason: `This page is a template for ${shownType.pluralLabel.toLowerCase()}. Add one to see it.`,
    };
  const template = { id: head.id, detail, parent: head.parent ?? head.id, formerParents: [] };
  return withEntry(lineage, first, (await findEntryAddresses(scope, [first], [template])).get(first.id));
}

/** A draft may still lack what its route needs. */
function withEntry(lineage: readonly Head[], head: Head, address: Address | undefined): Shown {
  const unrouted = { ...(addressesAlong(lineage).at(-1) as Address), id: head.id, title: head.title };
  return { lineage, entry: { head, address: address ?? unrouted } };
}

/** A page with its ancestors. Drafts stand in for those that the stage lacks. */
async function lineageOn({ db, stage }: Scope, id: string): Promise<Head[]> {
  const lineage = await lineageOf(db, stage, id);
  if (lineage.length > 0) return lineage;
  const drafts = await lineageOf(db, DRAFT, id);
  const onStage = await findHeads(db, stage, idsOf(drafts));
  return drafts.map((draft) => onStage.find((head) => head.id === draft.id) ?? draft);
}
