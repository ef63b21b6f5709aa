import type { PageData } from "#lib/pages/page-data";
import type { SectionInfo } from "../catalogue";
import type { EditedEntry } from "../editor-context";

/** A website has nothing to inherit from, so its sections are always its own. */
export function isInheriting(section: SectionInfo, data: PageData, entry: EditedEntry): boolean {
  return section.inheritable && entry.inherited !== undefined && data.sections?.[section.name] === undefined;
}

export function hasRoom(section: SectionInfo, data: PageData): boolean {
  return (data.sections?.[section.name]?.length ?? 0) < section.max;
}
