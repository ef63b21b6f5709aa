import { onTestFinished } from "vitest";
import { readDraft, saveDraft } from "#lib/content/draft-state";
import { DraftSession } from "#lib/editing/draft-session";
import { mergeEntry } from "#lib/editing/merge-entry";
import { getDraft } from "#lib/content/heads";

export const FAILED = { ok: false, code: "failed", message: "No connection.", problems: [] };

const outcomeOf = (promise) =>
  promise.then(
    (value) => ({ ok: true, value }),
    ({ code, message, problems }) => ({ ok: false, code, message, problems }),
  );

/** A session on the real operations. Each save passes through the next of `faults`, if there is one. */
export async function open(
  author,
  id,
  backup = { read: () => backup.held, write: (unsaved) => (backup.held = unsaved) },
) {
  const faults = [];
  const server = {
    read: () => outcomeOf(readDraft(author, { id })),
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
  onTestFinished(() => session.close());
  const set = (name, value) =>
    session.edit((document) => ({ ...document, data: { ...document.data, [name]: value } }), name);
  return { session, faults, backup, set, view: session.getView };
}
