import { z } from "zod";
import { findHidden, HIDDEN_TITLE } from "#lib/access/visibility";
import { lineageOf } from "#lib/content/heads";
import { entryId } from "#lib/content/ids";
import { idsOf } from "#lib/content/point-heads";
import { defineQuery } from "#lib/operations/operation";
import { DRAFT } from "#lib/publishing/stages";
import { WEBSITE } from "./page-data";

/** A page's draft with those of its ancestors, the website first. It is empty when the actor sees no such page. */
export const readLineage = defineQuery({
  input: z.object({ id: entryId }),
  permission: "read",
  async run({ id }, context) {
    const lineage = await lineageOf(context.db, DRAFT, id);
    const hidden = await findHidden(context, DRAFT, idsOf(lineage));
    if (lineage[0]?.type !== WEBSITE || hidden.has(id)) return [];
    return lineage.map((head) =>
      hidden.has(head.id) ? { ...head, title: HIDDEN_TITLE, data: { ...head.data, sections: {} } } : head,
    );
  },
});
