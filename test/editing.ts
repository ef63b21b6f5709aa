import { onTestFinished, vi } from "vitest";
import { readDraft, saveDraft } from "#lib/content/draft-state";
import { browserBackup } from "#lib/editing/backup";
import { DraftSession } from "#lib/editing/draft-session";
import { mergeEntry } from "#lib/editing/merge-entry";
import { keepLosingVersions } from "#lib/history/losing-versions";
import { getDraft } from "#lib/content/heads";

export const FAILED = { ok: false, code: "failed", message: "No connection.", problems: [] };

const outcomeOf = (promise) =>
  promise.then(
    (value) => ({ ok: true, value }),
    ({ code, message, problems }) => ({ ok: false, code, message, problems }),
  );

/** Gives the test a `localStorage`, and returns it. */
export function stubStorage() {
  const items = new Map();
  const storage = {
    items,
    get length() {
      return items.size;
    },
    key: (index) => [...items.keys()][index] ?? null,
    getItem: (key) => items.get(key) ?? null,
    removeItem: (key) => items.delete(key),
    setItem: (key, text) => items.set(key, text),
  };
  vi.stubGlobal("localStorage", storage);
  onTestFinished(() => vi.unstubAllGlobals());
  return storage;
}

/** A session on the real operations. Each save passes through the next of `faults`, if there is one. */
export async function open(author, id, faults = []) {
  const backup = browserBackup(author.actor.id, id);
  const server = {
    read: () => outcomeOf(readDraft(author, { id })),
    keep(losing) {
      const send = () => outcomeOf(keepLosingVersions(author, { id, ...losing }));
      return (faults.shift() ?? send)(send);
    },
    save(baseRevision, { revision, document }) {
      const send = () =>
        outcomeOf(saveDraft(author, { id, baseRevision, revision, ...document, autosave: true }));
      return (faults.shift() ?? send)(send);
    },
  };
  const { fields } = author.model.types.get((await getDraft(author.db, id)).type);
  const merge = mergeEntry({ own: fields, ofComponent: () => ({}) });
  const session = new DraftSession(await readDraft(author, { id }), server, merge, backup);
  session.open();
  await session.flush();
  onTestFinished(async () => {
    session.close();
    await session.flush();
  });
  const set = (name, value) =>
    session.edit((document) => ({ ...document, data: { ...document.data, [name]: value } }), name);
  return { session, faults, set, view: session.getView };
}
