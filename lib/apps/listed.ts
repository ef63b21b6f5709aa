import { z } from "zod";
import { findHead } from "#lib/content/heads";
import { entryId } from "#lib/content/ids";
import { markedAs } from "#lib/fields/summary";
import { labelOf } from "#lib/fields/values";
import type { Entity } from "#lib/model/entity";
import { fieldAt, typeNamed } from "#lib/model/model";
import { defineQuery } from "#lib/operations/operation";
import { refuse } from "#lib/operations/refusal";
import { DRAFT } from "#lib/publishing/stages";
import { findEntries } from "#lib/queries/find-entries";
import { isListedBy } from "#lib/queries/related";
import { toRows, type EntryRow } from "./rows";

/** The entries that a child list or an inverse field shows. */
export interface Listed {
  readonly type: string;
  readonly label: string;
  readonly ordering: NonNullable<Entity["ordering"]>;
  /** The headers of the grid's columns. One that is missing has no column. */
  readonly headers: { readonly title: string; readonly description?: string; readonly image?: string };
  readonly rows: readonly EntryRow[];
  readonly hasMore: boolean;
}

export const readListed = defineQuery({
  input: z.object({ address: z.string(), entry: entryId, limit: z.int().min(1) }),
  permission: "read",
  async run({ address, entry, limit }, context): Promise<Listed> {
    const field = fieldAt(context.model, address);
    const relation = field.type.relation?.(field.options);
    if (!relation || relation.kind === "to") refuse("This field lists no entries.");
    const type = typeNamed(context.model, relation.types[0]);
    const draft = relation.kind === "from" ? await findHead(context.db, DRAFT, entry) : undefined;
    const selection = {
      type,
      stage: DRAFT,
      and: isListedBy(relation, DRAFT, [draft?.translationGroup ?? entry]),
    };
    const { heads, next } = await findEntries(context, selection, { limit });
    const [description, image] = (["description", "image"] as const).map((part) => {
      const name = markedAs(type.fields, part);
      return name && labelOf(name, type.fields[name]?.options ?? {});
    });
    return {
      type: type.key,
      label: type.label,
      ordering: type.entity?.ordering ?? "none",
      headers: { title: type.entity?.titleLabel ?? "Title", description, image },
      rows: await toRows(context, type, heads),
      hasMore: next !== null,
    };
  },
});
