import { heads } from "#db/schema/content";
import { hasRule } from "#lib/access/rules";
import { areOn, type Head } from "#lib/content/heads";
import { idsOf } from "#lib/content/point-heads";
import { FIRST_UNPINNED } from "#lib/content/sort-keys";
import { summaryOf, type Summary } from "#lib/fields/summary";
import type { EntryType } from "#lib/model/entry-type";
import type { Caller } from "#lib/operations/operation";
import { DRAFT } from "#lib/publishing/stages";
import type { Status } from "#lib/publishing/status";
import { earlierStatusesIn, isMovedIn, statusIn } from "#lib/publishing/status-query";
import { isOutdated } from "#lib/translations/queries";

/** An entry's draft, as a row of a table, a tree or a child list. */
export interface EntryRow extends Summary, Pick<Head, "id" | "revision" | "updatedAt"> {
  readonly status: Status;
  /** Its status on each stage before the last. */
  readonly earlier: readonly Status[];
  /** It is published under another parent, or in another order. */
  readonly isMoved: boolean;
  readonly isPinned: boolean;
  /** It has an access rule of its own. */
  readonly isRestricted: boolean;
  /** The code of its language, if its type is localized. */
  readonly locale: string | null;
  /** It is a translation whose source has changed. */
  readonly isOutdated: boolean;
}

export async function toRows(caller: Caller, type: EntryType, drafts: readonly Head[]): Promise<EntryRow[]> {
  const states = await caller.db
    .select({
      id: heads.id,
      status: statusIn(type),
      earlier: earlierStatusesIn(caller, type),
      isMoved: isMovedIn(caller, type),
      isOutdated: isOutdated(),
      isRestricted: hasRule(),
    })
    .from(heads)
    .where(areOn(DRAFT, idsOf(drafts)));
  const byId = new Map(states.map((state) => [state.id, state]));
  return drafts.map(({ id, revision, title, updatedAt, sortKey, data, locale }) => ({
    ...summaryOf(type.fields, data),
    ...{ id, revision, title, updatedAt },
    status: byId.get(id)?.status ?? "draft",
    earlier: byId.get(id)?.earlier ?? [],
    isMoved: byId.get(id)?.isMoved ?? false,
    locale: type.isLocalized ? locale : null,
    isOutdated: byId.get(id)?.isOutdated ?? false,
    isRestricted: byId.get(id)?.isRestricted ?? false,
    isPinned: type.entity?.ordering === "partial" && sortKey < FIRST_UNPINNED,
  }));
}
