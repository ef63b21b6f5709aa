import type { DraftDocument, DraftState } from "#lib/content/draft-state";
import { type Change, changesBetween, withChanges } from "./changes";

/** A save, with the id that its revision gets. */
export interface Sent {
  readonly revision: string;
  readonly document: DraftDocument;
}

/** Unsaved work, with all that it takes to merge it later. */
export interface Unsaved {
  readonly base: DraftState;
  readonly document: DraftDocument;
  /** Saves that were sent and not answered. The server may have any one of them. */
  readonly unconfirmed: readonly Sent[];
}

/** A place for unsaved work that outlives the editor. */
export interface Backup {
  read(): Unsaved | undefined;
  /** Undefined means that everything is saved. */
  write(unsaved: Unsaved | undefined): void;
}

/** A document that the server has confirmed. It is stored once, and the rest as changes to it. */
type Anchor = Sent;

/** Once the changes are this share of the anchor, the next unsaved work gets a new one. */
const MOST_CHANGED = 0.05;

interface Stored {
  /** The anchor's revision. */
  readonly anchor: string;
  readonly base: Omit<DraftState, "document"> & { readonly document: Change[] };
  readonly document: Change[];
  readonly unconfirmed: readonly { readonly revision: string; readonly document: Change[] }[];
}

function pack({ base, document, unconfirmed }: Unsaved, anchor: Anchor): Stored {
  const changesTo = (version: DraftDocument): Change[] => changesBetween(anchor.document, version);
  return {
    anchor: anchor.revision,
    base: { ...base, document: changesTo(base.document) },
    document: changesTo(document),
    unconfirmed: unconfirmed.map((sent) => ({ ...sent, document: changesTo(sent.document) })),
  };
}

function unpack({ base, document, unconfirmed }: Stored, anchor: Anchor): Unsaved {
  const versionOf = (changes: Change[]): DraftDocument => withChanges(anchor.document, changes);
  return {
    base: { ...base, document: versionOf(base.document) },
    document: versionOf(document),
    unconfirmed: unconfirmed.map((sent) => ({ ...sent, document: versionOf(sent.document) })),
  };
}

/**
 * A backup in the browser's storage. Each key that is typed writes only the changes, however long the page.
 * Where the storage is full or switched off, editing goes on without it.
 */
export function browserBackup(author: string, entry: string): Backup {
  const key = `footlight:unsaved:${author}:${entry}`;
  const anchorKey = `${key}:anchor`;
  // Another tab may have written since, and its work is not ours to remove.
  let own: string | null = null;
  let anchor: (Anchor & { readonly text: string }) | undefined;

  const isOwn = (): boolean => own !== null && localStorage.getItem(key) === own;

  function clear(): void {
    if (isOwn()) localStorage.removeItem(key);
    if (localStorage.getItem(key) === null) localStorage.removeItem(anchorKey);
    if (anchor && own !== null && own.length > anchor.text.length * MOST_CHANGED) anchor = undefined;
    own = null;
  }

  function store(unsaved: Unsaved): void {
    const isStored = anchor !== undefined && isOwn();
    const { revision, document } = unsaved.base;
    anchor ??= { revision, document, text: JSON.stringify({ revision, document }) };
    if (!isStored) localStorage.setItem(anchorKey, anchor.text);
    const text = JSON.stringify(pack(unsaved, anchor));
    localStorage.setItem(key, text);
    own = text;
  }

  return {
    read() {
      try {
        [own, anchor] = [localStorage.getItem(key), undefined];
        if (own === null) return undefined;
        const stored = JSON.parse(own) as Stored | Unsaved;
        // A backup outlives an update of the site, and may hold whole documents.
        if (!("anchor" in stored)) return stored;
        const found = JSON.parse(localStorage.getItem(anchorKey) ?? "") as Anchor;
        return found.revision === stored.anchor ? unpack(stored, found) : undefined;
      } catch {
        return undefined;
      }
    },
    write(unsaved) {
      try {
        if (unsaved) store(unsaved);
        else clear();
      } catch {
        anchor = undefined;
      }
    },
  };
}
