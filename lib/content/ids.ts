import { v7 } from "uuid";
import { z } from "zod";

export const entryId = z.uuid().toLowerCase();
export const revisionId = z.uuid().toLowerCase();

/** The revision that the first save of a new entry is based on. */
export { NIL as NO_REVISION } from "uuid";

/** A UUID that sorts by time, so that new rows land together in an index. */
export function newId(): string {
  return v7();
}
