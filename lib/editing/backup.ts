import type { DraftDocument, DraftState } from "#lib/content/draft-state";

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

/** A backup in the browser's storage. Where that is full or switched off, editing goes on without it. */
export function browserBackup(author: string, entry: string): Backup {
  const key = `footlight:unsaved:${author}:${entry}`;
  // Another tab may have written since, and its work is not ours to remove.
  let own: string | null = null;
  return {
    read() {
      try {
        own = localStorage.getItem(key);
        return own === null ? undefined : (JSON.parse(own) as Unsaved);
      } catch {
        return undefined;
      }
    },
    write(unsaved) {
      try {
        if (own !== null && localStorage.getItem(key) === own) localStorage.removeItem(key);
        own = unsaved ? JSON.stringify(unsaved) : null;
        if (own !== null) localStorage.setItem(key, own);
      } catch {
        own = null;
      }
    },
  };
}
