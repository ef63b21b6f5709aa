import { createContext, use } from "react";
import type { DraftSession, DraftView } from "#lib/editing/draft-session";
import type { PageEdit } from "#lib/editing/page-edits";
import type { FieldDescriptors } from "#lib/fields/descriptors";
import type { Problem } from "#lib/operations/refusal";
import type { Inherited } from "#lib/pages/inheritance";
import type { PageData } from "#lib/pages/page-data";
import type { Catalogue, LayoutInfo } from "./catalogue";
import type { Place } from "./use-place";

/** What the server tells the editor about a page, apart from its draft. */
export interface EditedPage {
  readonly id: string;
  readonly isWebsite: boolean;
  /** The website first. */
  readonly ancestors: readonly { readonly id: string; readonly title: string; readonly slug: string }[];
  /** By section name, for every layout, since the author may change it. */
  readonly inherited: ReadonlyMap<string, Inherited | undefined>;
  readonly previewUrl: string;
  readonly liveUrl: string;
  readonly fields: Readonly<Record<"title" | "settings" | "seo", FieldDescriptors>>;
}

/** What the parts of the editor share. */
export interface Editor {
  readonly page: EditedPage;
  readonly catalogue: Catalogue;
  readonly session: DraftSession;
  readonly view: DraftView;
  readonly data: PageData;
  readonly title: string;
  readonly layout: LayoutInfo;
  readonly place: Place;
  /** Empty until the author has tried to publish: a draft may be unfinished in peace. */
  readonly problems: readonly Problem[];
  /** With `field`, a run of changes to it is undone as one. */
  edit(change: PageEdit, field?: string): void;
}

export const EditorContext = createContext<Editor | undefined>(undefined);

export function useEditor(): Editor {
  const editor = use(EditorContext);
  if (!editor) throw new Error("This component belongs inside the page editor.");
  return editor;
}
