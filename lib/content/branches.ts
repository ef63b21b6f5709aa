import { z } from "zod";
import { entryId } from "./ids";

export const ROWS_AT_A_TIME = 100;

export interface TreeRow {
  readonly id: string;
  readonly parent: string | null;
  readonly title: string;
  readonly hasChildren: boolean;
}

/** The first children of an entry. Null stands for the top of the tree. */
export interface Branch<Row extends TreeRow> {
  readonly parent: string | null;
  readonly rows: readonly Row[];
  readonly hasMore: boolean;
}

/** The branches to list. */
export const branchesInput = z
  .array(z.object({ parent: entryId.nullable(), limit: z.int().min(1).default(ROWS_AT_A_TIME) }))
  .max(1000);
