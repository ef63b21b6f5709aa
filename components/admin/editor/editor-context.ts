import { createContext, use } from "react";
import type { Answer } from "#components/ui/services";
import type { DraftState, Origin } from "#lib/content/draft-state";
import type { DraftSession, DraftView } from "#lib/editing/draft-session";
import type { Json } from "#lib/editing/json-input";
import type { EntryFields } from "#lib/editing/merge-entry";
import type { PageEdit } from "#lib/editing/page-edits";
import type { Author } from "#lib/operations/actor";
import type { Problem } from "#lib/operations/refusal";
import type { Inherited } from "#lib/pages/inheritance";
import type { Override } from "#lib/pages/overrides";
import type { PageData } from "#lib/pages/page-data";
import type { PlanSummary } from "#lib/plans/list-plans";
import type { Approval } from "#lib/review/read";
import type { LanguageState } from "#lib/translations/read-translations";
import type { Catalogue, SectionInfo } from "./catalogue";
import type { EditedApproval } from "./use-approval";
import type { EditedInput } from "./use-edited-input";
import type { Place } from "./use-place";
import type { EditedStages } from "./use-stages";

export interface Crumb {
  readonly href: string;
  readonly title: string;
}

/** What the server tells the editor about an entry, apart from its draft. */
export interface EditedEntry {
  readonly id: string;
  readonly type: string;
  /** Such as "page" or "employee". */
  readonly noun: string;
  readonly slugLabel: string;
  /** The way to it in the admin. */
  readonly trail: readonly Crumb[];
  /** Present while it may not have been saved yet. */
  readonly origin?: Origin;
  /** How it reaches visitors: as a page does, by Publish, by Save, or with the entry that owns it. */
  readonly publishing: "page" | "publish" | "save" | "owner";
  readonly canDelete?: boolean;
  /** Present if it needs approval: how that stood when the editor was opened. */
  readonly approval: Approval | undefined;
  readonly isTranslatable: boolean;
  readonly isTranslation: boolean;
  /** By section name, for every layout. It is absent where there is nothing to inherit from. */
  readonly inherited?: ReadonlyMap<string, Inherited | undefined> | undefined;
  /** By section name, what Override copies where that is not simply what is inherited and published. */
  readonly overrides?: ReadonlyMap<string, Override>;
  /** Absent when no page shows it. */
  readonly urls?: { readonly preview: string; readonly live: string } | undefined;
}

/** What every editor gets from the server. */
export interface EditorProps {
  entry: EditedEntry;
  catalogue: Catalogue;
  author: Author;
  /** As text, which React passes on many times faster than a large object. */
  draft: Json<DraftState>;
}

/** What the parts of the editor share. */
export interface Editor {
  readonly entry: EditedEntry;
  readonly catalogue: Catalogue;
  readonly fields: EntryFields;
  readonly session: DraftSession;
  readonly view: DraftView;
  /** While a field is typed in, this and `view.document` follow at each pause. `useTyped` follows each key. */
  readonly data: PageData;
  readonly title: string;
  readonly sections: readonly SectionInfo[];
  readonly place: Place;
  readonly input: EditedInput;
  /** The schedules and named releases that hold the entry. */
  readonly plans: Answer<PlanSummary[]>;
  readonly stages: EditedStages;
  readonly approval: EditedApproval;
  readonly languages: Answer<LanguageState[]>;
  /** What the forms show. Most of it waits until the author has tried to publish: a draft may be unfinished in peace. */
  readonly problems: readonly Problem[];
  /** With `field`, a run of changes to it is undone as one. It is the same function in every render. */
  edit(change: PageEdit, field?: string): void;
}

export const EditorContext = createContext<Editor | undefined>(undefined);

export function useEditor(): Editor {
  const editor = use(EditorContext);
  if (!editor) throw new Error("This component belongs inside an editor.");
  return editor;
}
