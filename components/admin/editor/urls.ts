import type { Caller } from "#lib/operations/operation";
import type { EditedEntry } from "./editor-context";

export function urlsOf({ root: { basePath } }: Caller, id: string): NonNullable<EditedEntry["urls"]> {
  return { preview: `${basePath}/admin/preview/${id}`, live: `${basePath}/admin/live/${id}` };
}
