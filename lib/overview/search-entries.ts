import { and, desc, eq, sql } from "drizzle-orm";
import { z } from "zod";
import { heads } from "#db/schema/content";
import { cleanText } from "#lib/content/clean-data";
import { defineQuery } from "#lib/operations/operation";
import { DRAFT } from "#lib/publishing/stages";
import { fold } from "#lib/queries/search-text";
import { matchesSearch } from "#lib/queries/where";
import { findAcrossTypes } from "./summaries";

const MATCHES = 20;

/** Drafts of every type. A title that is the text comes first, then one that begins with it. Without a text, the newest. */
export const searchEntries = defineQuery({
  input: z.object({ text: z.string().transform((text) => cleanText(text.slice(0, 200)).trim()) }),
  permission: "read",
  run({ text }, context) {
    const title = sql`split_part(${heads.search}, E'\n', 1)`;
    const closeness = [
      sql`${title} = ${fold(text)}`,
      sql`starts_with(${title}, ${fold(text)})`,
      sql`strpos(${title}, ${fold(text)}) > 0`,
    ];
    const order = [...(text ? closeness : []), heads.updatedAt].map(desc);
    return findAcrossTypes(
      context,
      and(eq(heads.stage, DRAFT), matchesSearch(text)),
      order,
      text ? MATCHES : 5,
    );
  },
});
