import type { DraftDocument, DraftState } from "#lib/content/draft-state";
import { newId } from "#lib/content/ids";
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

/** A place for one editor's unsaved work that outlives it. Each editor of an entry has its own. */
export interface Backup {
  /** The names of the backups that other editors of the entry have left, the oldest first. */
  listOthers(): string[];
  read(name: string): Unsaved | undefined;
  /** Says that this editor has taken over that work. The other backup is removed once the next write has succeeded. */
  adopt(name: string): void;
  /** Undefined means that everything is saved. */
  write(unsaved: Unsaved | undefined): void;
}

/** An entry with unsaved work in this browser. */
export interface BackedUpEntry {
  readonly id: string;
  /** As it was last saved. */
  readonly title: string;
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

const ANCHOR = ":anchor";

/** The entry's id follows, and then the editor's. Earlier versions kept one backup for each entry, without the latter. */
const prefixFor = (author: string): string => `footlight:unsaved:${author}:`;

function keysFrom(prefix: string): string[] {
  try {
    return Array.from({ length: localStorage.length }, (_, index) => localStorage.key(index) ?? "")
      .filter((key) => key.startsWith(prefix))
      .sort();
  } catch {
    return [];
  }
}

function readAt(key: string): Unsaved | undefined {
  try {
    const stored = JSON.parse(localStorage.getItem(key) ?? "") as Stored | Unsaved;
    // A backup outlives an update of the site, and may hold whole documents.
    if (!("anchor" in stored)) return stored.base.document && stored;
    const found = JSON.parse(localStorage.getItem(key + ANCHOR) ?? "") as Anchor;
    return found.revision === stored.anchor ? unpack(stored, found) : undefined;
  } catch {
    return undefined;
  }
}

function removeAt(key: string): void {
  localStorage.removeItem(key);
  localStorage.removeItem(key + ANCHOR);
}

/** The entries for which this browser holds unsaved work of an author's, each once. */
export function listBackups(author: string): BackedUpEntry[] {
  const prefix = prefixFor(author);
  const entries = new Map<string, BackedUpEntry>();
  for (const key of keysFrom(prefix).filter((one) => !one.endsWith(ANCHOR))) {
    const [id = ""] = key.slice(prefix.length).split(":");
    const unsaved = readAt(key);
    if (unsaved) entries.set(id, { id, title: unsaved.base.title });
  }
  return [...entries.values()];
}

/** Removes all of an author's unsaved work from this browser. An open editor stores nothing again until it is typed in. */
export function discardBackups(author: string): void {
  for (const key of keysFrom(prefixFor(author))) localStorage.removeItem(key);
}

/**
 * A backup in the browser's storage. Each key that is typed writes only the changes, however long the page.
 * Where the storage is full or switched off, editing goes on without it.
 */
export function browserBackup(author: string, entry: string): Backup {
  const prefix = prefixFor(author) + entry;
  const key = `${prefix}:${newId()}`;
  const adopted = new Set<string>();
  let written: { readonly document: DraftDocument; readonly length: number } | undefined;
  let anchor: (Anchor & { readonly text: string }) | undefined;

  function clear(): void {
    removeAt(key);
    if (anchor && written && written.length > anchor.text.length * MOST_CHANGED) anchor = undefined;
    written = undefined;
  }

  function store(unsaved: Unsaved): void {
    const isStored = anchor !== undefined && localStorage.getItem(key) !== null;
    // Another editor has adopted this work, or the author has discarded it.
    if (anchor && !isStored && adopted.size === 0 && written?.document === unsaved.document) return;
    const { revision, document } = unsaved.base;
    anchor ??= { revision, document, text: JSON.stringify({ revision, document }) };
    if (!isStored) localStorage.setItem(key + ANCHOR, anchor.text);
    const text = JSON.stringify(pack(unsaved, anchor));
    localStorage.setItem(key, text);
    written = { document: unsaved.document, length: text.length };
  }

  return {
    listOthers: () =>
      keysFrom(prefix).filter((other) => other !== key && !other.endsWith(ANCHOR) && !adopted.has(other)),
    read: readAt,
    adopt: (name) => void adopted.add(name),
    write(unsaved) {
      try {
        if (unsaved) store(unsaved);
        else clear();
        for (const name of adopted) removeAt(name);
        adopted.clear();
      } catch {
        anchor = undefined;
      }
    },
  };
}
