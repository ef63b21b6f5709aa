import { useSyncExternalStore } from "react";
import type { DraftDocument } from "#lib/content/draft-state";
import { useEditor } from "./editor-context";

/** The draft as of the last key. The editor's own `data` waits for a pause, so whatever is typed into reads this. */
export function useTyped(): DraftDocument {
  const { session } = useEditor();
  const read = (): DraftDocument => session.getView().document;
  return useSyncExternalStore(session.subscribe, read, read);
}
