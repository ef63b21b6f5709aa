import { toast } from "#components/ui/toast";
import type { DraftSession } from "#lib/editing/draft-session";
import type { PageEdit } from "#lib/editing/page-edits";

/** Makes an edit and says so in a toast, whose button takes back that edit and no other. */
export function editWithUndo(session: DraftSession, change: PageEdit, message: string, label = "Undo"): void {
  const undo = session.editUndoably((document) => ({ ...document, data: change(document.data) }));
  toast(message, { action: { label, run: undo } });
}
