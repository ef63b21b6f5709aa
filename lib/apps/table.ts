import { z } from "zod";
import { heads } from "#db/schema/content";
import { permitType } from "#lib/access/permit";
import type { Values } from "#lib/fields/contract";
import { describeFields, type FieldDescriptors } from "#lib/fields/descriptors";
import type { TableView } from "#lib/model/app";
import { typeNamed } from "#lib/model/model";
import { defineQuery, type Caller } from "#lib/operations/operation";
import { DRAFT } from "#lib/publishing/stages";
import { countEntries } from "#lib/queries/count";
import { findEntries, isSelected, type Selection } from "#lib/queries/find-entries";
import { directed, orderOf } from "#lib/queries/order";
import { cellsOf, headOf, type Cell, type ColumnHead } from "./cells";
import { readFilters, type Filtering } from "./filters";
import { viewNamed } from "./find-view";
import { toRows, type EntryRow } from "./rows";

/** One page of a table, and what was asked of it. */
export interface Table {
  /** The title first, then the declared columns. */
  readonly columns: readonly ColumnHead[];
  readonly rows: readonly (EntryRow & { readonly cells: readonly Cell[] })[];
  readonly total: number;
  readonly page: number;
  readonly pageSize: number;
  readonly search: string;
  /** Undefined for the view's own order. */
  readonly sort: string | undefined;
  readonly filterFields: FieldDescriptors;
  readonly filters: Values;
  /** What the address asked for and could not be understood. */
  readonly ignored: readonly string[];
}

const MAX_SEARCH_LENGTH = 200;

const input = z.object({
  app: z.string(),
  view: z.string(),
  /** The query of the table's address: "q", "sort", "page" and the filters. */
  query: z.record(z.string(), z.string().optional()),
});

/** The entries that a table's query leaves. */
export function selectIn(
  caller: Caller,
  view: TableView,
  query: z.output<typeof input>["query"],
): [Selection, Filtering] {
  const { model } = caller;
  const type = typeNamed(model, view.entity.key);
  permitType(caller, "read", type.key);
  const filtering = readFilters(model, type, view.filters ?? [], query);
  const search = query.q?.slice(0, MAX_SEARCH_LENGTH);
  return [{ type, stage: DRAFT, where: view.where, search, and: filtering.condition }, filtering];
}

export const readTable = defineQuery({
  input,
  permission: "read",
  async run({ query, ...name }, context): Promise<Table> {
    const view = viewNamed(context.model, name, "table");
    const { columns: declared = [], pageSize = 50 } = view;
    const scope = { ...context, stage: DRAFT };
    const [selection, filtering] = selectIn(context, view, query);
    const { type } = selection;
    const columns = [
      { label: view.entity.titleLabel, sort: "title", isNumeric: false },
      ...declared.map((column) => headOf(scope, type, column)),
    ];
    const sorts = ["updatedAt", ...columns.map((column) => column.sort)];
    const sort = query.sort && sorts.includes(query.sort.replace(/^-/, "")) ? query.sort : undefined;
    const total = await countEntries(context, selection);
    const page = Math.min(
      z.coerce.number().int().min(1).catch(1).parse(query.page),
      Math.ceil(total / pageSize) || 1,
    );
    const window = { orderBy: sort ?? view.orderBy, limit: pageSize, offset: (page - 1) * pageSize, total };
    const drafts = (await findEntries(context, selection, window)).heads;
    const cells = await Promise.all(declared.map((column) => cellsOf(scope, type, column, drafts)));
    const rows = await toRows(context, type, drafts);
    return {
      ...{ columns, total, page, pageSize, sort },
      rows: rows.map((row, index) => ({ ...row, cells: cells.map((column) => column[index] as Cell) })),
      search: selection.search ?? "",
      filterFields: describeFields(filtering),
      filters: filtering.values,
      ignored: [...filtering.unreadable, ...(query.sort && !sort ? ["Order"] : [])],
    };
  },
});

/** The ids of all the entries that a table's search and filters leave, on every page. */
export const listMatching = defineQuery({
  input,
  permission: "read",
  async run({ query, ...name }, context): Promise<string[]> {
    const view = viewNamed(context.model, name, "table");
    const [selection] = selectIn(context, view, query);
    const order = orderOf(context.model, selection.type, view.orderBy).map(directed);
    const rows = await context.db
      .select({ id: heads.id })
      .from(heads)
      .where(isSelected(context, selection))
      .orderBy(...order);
    return rows.map(({ id }) => id);
  },
});
