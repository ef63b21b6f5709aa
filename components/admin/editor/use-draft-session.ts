import { useCallback, useEffect, useState, useSyncExternalStore } from "react";
import { toast } from "#components/ui/toast";
import type { DraftState } from "#lib/content/draft-state";
import { NO_REVISION } from "#lib/content/ids";
import { browserBackup } from "#lib/editing/backup";
import { DraftSession, type DraftServer, type DraftView } from "#lib/editing/draft-session";
import { fromJson, type Json, toJson } from "#lib/editing/json-input";
import type { MergeData } from "#lib/editing/merge";
import { watchCalmly } from "#lib/editing/watch-calmly";
import { settle } from "#lib/operations/outcome";
import { readDraftAction, saveDraftAction } from "../actions/content";
import { keepLosingVersionsAction } from "../actions/history";
import type { EditedEntry } from "./editor-context";

function serverFor({ id, origin }: EditedEntry, first: DraftState): DraftServer {
  let exists = first.revision !== NO_REVISION;
  return {
    async read() {
      const outcome = await settle(readDraftAction({ id }));
      exists ||= outcome.ok;
      return !outcome.ok && outcome.code === "not-found" && !exists ? { ok: true, value: first } : outcome;
    },
    keep: (losing) => settle(keepLosingVersionsAction({ id, ...losing })),
    async save(baseRevision, { revision, document }) {
      const outcome = await settle(
        saveDraftAction(toJson({ id, origin, baseRevision, revision, ...document, autosave: true })),
      );
      exists ||= outcome.ok;
      return outcome;
    },
  };
}

/** Ties a session to a component's life, and to the window's. */
export function useDraftSession(
  entry: EditedEntry,
  author: string,
  draft: Json<DraftState>,
  merge: MergeData,
): [DraftSession, DraftView] {
  const [session] = useState(() => {
    const first = fromJson<DraftState>(draft);
    return new DraftSession(first, serverFor(entry, first), merge, browserBackup(author, entry.id));
  });

  useEffect(() => {
    if (session.open()) toast("Changes that were not saved last time are back.");
    const stop = new AbortController();
    const refresh = (): void => void session.refresh();
    addEventListener("online", refresh, stop);
    addEventListener("focus", refresh, stop);
    addEventListener("beforeunload", (event) => session.getView().isSaved || event.preventDefault(), stop);
    addEventListener("keydown", (event) => onShortcut(event, session), stop);
    return () => {
      stop.abort();
      session.close();
    };
  }, [session]);

  const subscribe = useCallback((watcher: () => void) => watchCalmly(session, watcher), [session]);
  return [session, useSyncExternalStore(subscribe, session.getView, session.getView)];
}

function onShortcut(event: KeyboardEvent, session: DraftSession): void {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
  const key = event.key.toLowerCase();
  // A text box has an undo of its own.
  const isTyping =
    event.target instanceof Element &&
    event.target.closest("input, textarea, [contenteditable], [role=dialog]");
  if (key === "s") void session.flush();
  else if (isTyping || (key !== "z" && key !== "y")) return;
  else if (key === "y" || event.shiftKey) session.redo();
  else session.undo();
  event.preventDefault();
}
