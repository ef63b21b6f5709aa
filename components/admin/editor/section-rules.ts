import type { PageData } from "#lib/pages/page-data";
import type { SectionInfo } from "./catalogue";
import type { EditedPage } from "./editor-context";

/** A website has nothing to inherit from, so its sections are always its own. */
export function isInheriting(section: SectionInfo, data: PageData, page: EditedPage): boolean {
  return section.inheritable && !page.isWebsite && data.sections?.[section.name] === undefined;
}

export function hasRoom(section: SectionInfo, data: PageData): boolean {
  return (data.sections?.[section.name]?.length ?? 0) < section.max;
}
