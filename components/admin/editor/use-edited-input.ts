import { useRouter } from "next/navigation";
import { useEffect, useEffectEvent, useRef, useState, useSyncExternalStore } from "react";
import { isInputComplete } from "#components/ui/pending-input";
import { toast } from "#components/ui/toast";
import { useLeaveWarning } from "#components/ui/use-leave-warning";
import type { DraftSession } from "#lib/editing/draft-session";
import { entryAccess } from "#lib/editing/entry-access";
import type { EntryFields } from "#lib/editing/merge-entry";
import { type FormAccess, PendingInput } from "#lib/editing/pending-input";
import { labelOf } from "#lib/fields/values";
import type { Problem } from "#lib/operations/refusal";
import { fieldsFrom } from "../fields/registry";
import type { Catalogue } from "./catalogue";
import { layoutIn } from "./page/layout-in";
import type { Place } from "./use-place";

/** What the author has entered that the draft does not hold: unreadable text, and uploads under way. */
export interface EditedInput {
  readonly pending: PendingInput;
  /** The texts whose errors are shown. */
  readonly problems: readonly Problem[];
  /** Waits for the uploads, and says whether the draft holds all that was entered. If not, the author is told. */
  isComplete(): Promise<boolean>;
}

interface Parts {
  id: string;
  session: DraftSession;
  fields: EntryFields;
  catalogue: Catalogue;
  place: Place;
}

/** By entry, the input of editors that were left before it was complete. It is there again when they are reopened. */
const leftBehind = new Map<string, PendingInput>();

function accessTo({ session, fields, catalogue }: Parts, afterEdit?: () => void): FormAccess {
  return entryAccess({
    read: () => session.getView().document.data,
    edit(change) {
      session.edit((document) => ({ ...document, data: change(document.data) }));
      afterEdit?.();
    },
    own: fields.own,
    ofLayout: (data) => (fields.layout ? fieldsFrom(layoutIn(catalogue, data).fields) : {}),
    ofBlock({ type }, name) {
      const section = catalogue.layouts.flatMap(({ sections }) => sections).find((one) => one.name === name);
      const labels = [labelOf(name, section ?? {}), labelOf(type, catalogue.components.get(type) ?? {})];
      return { fields: fields.ofComponent(type), labels };
    },
  });
}

function warningFor(pending: PendingInput): string | undefined {
  const [text] = pending.problems();
  if (text) return `What you typed in “${text.place}” can’t be read, and is not saved. Leave without it?`;
  return pending.isUploading
    ? "A file is still being uploaded. It is added when it arrives, if this tab stays open. Leave now?"
    : undefined;
}

export function useEditedInput(parts: Parts): EditedInput {
  const { id, session, place } = parts;
  const router = useRouter();
  const [pending] = useState(() => leftBehind.get(id) ?? new PendingInput(accessTo(parts)));
  const address = useRef<string>(undefined);
  useSyncExternalStore(pending.subscribe, pending.getVersion, pending.getVersion);
  useLeaveWarning(warningFor(pending), () => pending.discard());

  const onOpen = useEffectEvent(() => {
    address.current =
      location.pathname.slice(process.env.FOOTLIGHT_BUILT_BASE_PATH?.length) + location.search;
    leftBehind.delete(id);
    pending.attach(accessTo(parts));
  });

  // A command such as Translate leads away without asking, so the input is kept, and the author is told.
  const onClose = useEffectEvent(() => {
    const back = address.current ?? "";
    address.current = undefined;
    const [text] = pending.problems();
    if (!text && !pending.isUploading) return;
    const { title } = session.getView().saved;
    const action = { label: "Go back", run: () => router.push(back) };
    async function saveUpload(): Promise<void> {
      if (await session.flush()) return;
      toast(`The upload could not be saved in “${title}” yet.`, { isError: true, action });
    }
    leftBehind.set(id, pending);
    pending.attach(accessTo(parts, saveUpload));
    pending.showErrors();
    if (text) {
      const message = `What you typed in “${text.place}” of “${title}” can’t be read, and is not saved.`;
      toast(message, { isError: true, action });
    }
  });

  useEffect(() => {
    onOpen();
    return () => onClose();
  }, []);

  return {
    pending,
    problems: pending.problems().filter(({ isErrorShown }) => isErrorShown),
    // Whoever leaves while the uploads are awaited has not seen what would go out.
    isComplete: async () =>
      (await isInputComplete(pending, (path) => place.goTo(path.join(".")))) && address.current !== undefined,
  };
}
