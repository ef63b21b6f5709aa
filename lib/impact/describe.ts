import { and, inArray } from "drizzle-orm";
import { isAnyOf } from "#db/database";
import { heads } from "#db/schema/content";
import { HIDDEN_TITLE, isVisible } from "#lib/access/visibility";
import { idsOf } from "#lib/content/point-heads";
import type { Use } from "#lib/content/usage";
import { isOwned } from "#lib/model/entry-type";
import type { Context } from "#lib/operations/operation";
import { DRAFT, stageNamed, TRASH } from "#lib/publishing/stages";
import type { Impact, ImpactEntry, ImpactList, LosingEntry, StageImpact } from "./impact";
import type { StageDiff } from "./stage-watch";

/** All that a change has done, by id. */
export interface Diff {
  readonly stages: readonly StageDiff[];
  readonly deleted: readonly string[];
  readonly restored: readonly string[];
  /** The links that drafts have lost. */
  readonly lost: readonly Use[];
  readonly refusal: string | null;
}

/** What an author chose. On a stage that is not named, all is more than that. */
export interface Selection {
  readonly ids: readonly string[];
  readonly stage?: string;
}

interface Known {
  readonly type: string;
  readonly title: string;
  readonly parent: string | null;
  readonly locale?: string | null;
  readonly isSeen: boolean;
}

const byTitle = new Intl.Collator("en", { numeric: true });

/** Puts a diff into words for the actor. */
export async function describeDiff(
  context: Context,
  diff: Diff,
  selection: Selection,
  limit: number,
): Promise<Omit<Impact, "fingerprint">> {
  const lister = new Lister(context, await findKnown(context, diff), selection, limit);
  const { deleted, restored, lost, refusal } = diff;
  const isMoreOn = ({ stage, missing, lost, ...on }: StageDiff): boolean => {
    const ids = [...on.appearing, ...on.changing, ...on.disappearing, ...on.moving];
    const isOtherStage = selection.stage !== undefined && selection.stage !== stage;
    return missing.length + lost.length > 0 || ids.some((id) => isOtherStage || !lister.isSelected(id));
  };
  return {
    stages: diff.stages.map((stage) => lister.stage(stage)).filter(isConcerned),
    drafts: { deleted: lister.plain(deleted), restored: lister.plain(restored), losing: lister.losing(lost) },
    refusal,
    needsConfirmation:
      refusal !== null ||
      lost.length > 0 ||
      diff.stages.some(isMoreOn) ||
      [...deleted, ...restored].some((id) => !lister.isSelected(id)),
  };
}

const isConcerned = ({ stage, label, ...lists }: StageImpact): boolean =>
  Object.values(lists).some(({ total }) => total > 0);

/** Whatever is published has a draft, which may be in the trash. That decides who may see it. */
async function findKnown(context: Context, diff: Diff): Promise<Map<string, Known>> {
  const ends = (uses: readonly Use[]): string[] => uses.flatMap(({ user, target }) => [user.id, target]);
  const ids = new Set([
    ...diff.stages.flatMap(({ before, after, missing, lost }) => [
      ...before.keys(),
      ...after.keys(),
      ...idsOf(missing),
      ...missing.map(({ neededBy }) => neededBy),
      ...ends(lost),
    ]),
    ...diff.deleted,
    ...diff.restored,
    ...ends(diff.lost),
  ]);
  const { id, type, title, parent, locale } = heads;
  const rows = await context.db
    .select({ id, type, title, parent, locale, isSeen: isVisible(context, DRAFT) })
    .from(heads)
    .where(and(inArray(heads.stage, [DRAFT, TRASH]), isAnyOf(id, [...ids])));
  const known = new Map<string, Known>(rows.map((row) => [row.id, row]));
  // An entry of a child list stays published until its owner is, even if it has been deleted for good.
  for (const { before } of diff.stages)
    for (const [id, state] of before) if (!known.has(id)) known.set(id, { ...state, isSeen: false });
  return known;
}

/** Makes the lists of an impact. Nothing else gives out a title, an id or an address. */
class Lister {
  private readonly selected: ReadonlySet<string>;

  constructor(
    private readonly context: Context,
    private readonly known: ReadonlyMap<string, Known>,
    selection: Selection,
    private readonly limit: number,
  ) {
    this.selected = new Set(selection.ids);
  }

  isSelected(id: string): boolean {
    if (this.selected.has(id)) return true;
    const { type = "", parent } = this.known.get(id) ?? {};
    return Boolean(parent && isOwned(this.context.model.types.get(type)) && this.isSelected(parent));
  }

  stage(diff: StageDiff): StageImpact {
    const { key, label } = stageNamed(this.context, diff.stage);
    const missing = diff.missing.map(({ id, neededBy, isParent, obstacle }) => ({
      ...this.entry(id),
      neededBy: this.entry(neededBy, diff).title,
      isParent,
      obstacle,
    }));
    return {
      stage: key,
      label,
      appearing: this.plain(diff.appearing, diff),
      changing: this.plain(diff.changing, diff),
      disappearing: this.plain(diff.disappearing, diff),
      moving: this.plain(diff.moving, diff),
      // The author chooses among these, so the list is never cut.
      missing: this.list(missing, Infinity),
      losing: this.losing(diff.lost, diff),
    };
  }

  plain(ids: readonly string[], on?: StageDiff): ImpactList {
    return this.list([...new Set(ids)].map((id) => this.entry(id, on)));
  }

  losing(uses: readonly Use[], on?: StageDiff): ImpactList<LosingEntry> {
    const entries = new Map<string, ImpactEntry & { losses: LosingEntry["losses"][number][] }>();
    for (const { user, slot, target } of uses) {
      const entry = entries.get(user.id) ?? { ...this.entry(user.id, on, user.title), losses: [] };
      if (entry.id)
        entry.losses.push({ title: this.entry(target, on).title, place: slot.place, path: slot.path });
      entries.set(user.id, entry);
    }
    return this.list([...entries.values()]);
  }

  private entry(id: string, on?: StageDiff, shownTitle?: string): ImpactEntry {
    const { type = "", title = "", locale, isSeen = false } = this.known.get(id) ?? {};
    const typeLabel = this.context.model.types.get(type)?.label ?? "Entry";
    const kind = { type, typeLabel, isSelected: this.isSelected(id) };
    if (!isSeen) return { id: null, ...kind, title: HIDDEN_TITLE, url: null, formerUrl: null, hash: null };
    const language = this.context.model.locales.find(({ code }) => code === locale)?.label;
    const before = on?.before.get(id);
    const after = on?.after.get(id);
    return {
      id,
      ...kind,
      typeLabel: language ? `${typeLabel} · ${language}` : typeLabel,
      title: after?.title ?? before?.title ?? shownTitle ?? title,
      url: after?.url ?? null,
      formerUrl: before?.url ?? null,
      hash: after?.hash ?? null,
    };
  }

  private list<Entry extends ImpactEntry>(entries: Entry[], limit = this.limit): ImpactList<Entry> {
    const isHidden = ({ id }: Entry): number => Number(id === null);
    entries.sort((a, b) => isHidden(a) - isHidden(b) || byTitle.compare(a.title, b.title));
    return { items: entries.slice(0, limit), total: entries.length };
  }
}
