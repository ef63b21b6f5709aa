import { z } from "zod";
import { lineageOf } from "#lib/content/heads";
import { entryId } from "#lib/content/ids";
import { defineQuery } from "#lib/operations/operation";
import { DRAFT } from "#lib/publishing/stages";
import { WEBSITE } from "./page-data";

/** A page's draft with those of its ancestors, the website first. It is empty when there is no such page. */
export const readLineage = defineQuery({
  input: z.object({ id: entryId }),
  permission: "read",
  async run({ id }, { db }) {
    const lineage = await lineageOf(db, DRAFT, id);
    return lineage[0]?.type === WEBSITE ? lineage : [];
  },
});
