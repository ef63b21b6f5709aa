import { z } from "zod";
import { findHead, lineageOf } from "#lib/content/heads";
import { entryId } from "#lib/content/ids";
import { typeNamed } from "#lib/model/model";
import { defineQuery } from "#lib/operations/operation";
import { DRAFT } from "#lib/publishing/stages";
import { findEntries } from "#lib/queries/find-entries";
import { addressesAlong, type Address } from "./addresses";
import { layoutOf } from "./page-types";
import { findEntryAddresses, findTemplates } from "./templates";
import type { Shown } from "./visit";

/** What shows a draft, or why nothing can. A template shows with its first entry, and an entry in its template. */
export const findPreview = defineQuery({
  input: z.object({ id: entryId }),
  permission: "read",
  async run({ id }, context): Promise<Shown | { reason: string }> {
    const { db, model } = context;
    const scope = { ...context, stage: DRAFT };
    const draft = await findHead(db, DRAFT, id);
    if (!draft)
      return {
        reason: "There is nothing to show until this has been saved. If it was deleted, it is in the trash.",
      };
    const type = typeNamed(model, draft.type);
    const detail = type.isPage ? layoutOf(model, draft.data).detail : undefined;
    if (type.isPage && !detail) return { lineage: await lineageOf(db, DRAFT, id) };

    const shownType = detail ? typeNamed(model, detail.entity.key) : type;
    const [head] = detail
      ? (await findEntries(context, { type: shownType, stage: DRAFT }, { limit: 1 })).heads
      : [draft];
    if (!head)
      return {
        reason: `This page is a template for ${shownType.pluralLabel.toLowerCase()}. Add one to see it.`,
      };
    const templates = (await findTemplates(scope)).filter((one) =>
      detail ? one.id === id : one.detail.entity.key === type.key,
    );
    const address = (await findEntryAddresses(scope, [head], templates)).get(head.id);
    const lineage = templates[0] ? await lineageOf(db, DRAFT, address?.template ?? templates[0].id) : [];
    if (lineage.length === 0)
      return { reason: `No page is a template for ${shownType.pluralLabel.toLowerCase()} yet.` };
    // A draft may still lack what its route needs.
    const unrouted = { ...(addressesAlong(lineage).at(-1) as Address), id: head.id, title: head.title };
    return { lineage, entry: { head, address: address ?? unrouted } };
  },
});
