import type { ReactNode } from "react";
import { Tag } from "#components/ui/status-badge";
import type { Impact, ImpactEntry, ImpactList, LosingEntry, StageImpact } from "#lib/impact/impact";
import { CutList } from "../commands/cut-list";
import { useShell } from "../shell/shell-context";
import type { LeftOut } from "./confirm-change";
import { EntryLink } from "./entry-link";
import styles from "./impact.module.css";

interface Props {
  impact: Impact;
  /** The impact that the author saw before. What differs from it is marked. */
  earlier?: Impact | undefined;
  /**
   * The ids of the entries that the author has ticked. A site's only stage is left out if it adds nothing to those and the
   * selection. Several stages are always shown, since they say how far the change goes.
   */
  ticked?: readonly string[] | undefined;
  /** Asks for the entries that the server has left out of long lists. */
  onListAll(): unknown;
}

/** These have no editor to link to yet. */
const RESTORED = "Will be restored from the trash";

type Lists = Omit<StageImpact, "stage" | "label" | "missing">;

const listsOf = ({ stage, label, missing, ...lists }: StageImpact): Lists => lists;

/** Stages on which the same happens are shown as one. */
function groupStages(stages: readonly StageImpact[]): { labels: string[]; keys: string[]; lists: Lists }[] {
  const groups = new Map<string, { labels: string[]; keys: string[]; lists: Lists }>();
  for (const stage of stages) {
    const lists = listsOf(stage);
    if (Object.values(lists).every(({ total }) => total === 0)) continue;
    const content = JSON.stringify(lists);
    const group = groups.get(content) ?? { labels: [], keys: [], lists };
    group.labels.push(stage.label);
    group.keys.push(stage.stage);
    groups.set(content, group);
  }
  return [...groups.values()];
}

/** A deletion changes only the entries whose links it clears, and those are listed once. */
function isOnlyLosing({ changing, losing }: Lists, { drafts }: Impact): boolean {
  return drafts.deleted.total > 0 && changing.total <= losing.total;
}

function pathIn(url: string, withHost = false): string {
  const { host, pathname } = new URL(url);
  return (withHost ? host : "") + decodeURI(pathname);
}

function describePlace({ typeLabel, url, formerUrl }: ImpactEntry): string {
  const shown = url ?? formerUrl;
  return shown ? `${typeLabel} · ${pathIn(shown)}` : typeLabel;
}

function describeMove({ typeLabel, url, formerUrl }: ImpactEntry): string {
  if (!url) return formerUrl ? `${typeLabel} · no longer at ${pathIn(formerUrl)}` : typeLabel;
  if (!formerUrl) return `${typeLabel} · newly at ${pathIn(url)}`;
  const withHost = new URL(url).host !== new URL(formerUrl).host;
  return `${typeLabel} · from ${pathIn(formerUrl, withHost)} to ${pathIn(url, withHost)}`;
}

function describeLosses({ typeLabel, losses }: LosingEntry): string {
  return [typeLabel, ...new Set(losses.map(({ title, place }) => `“${title}” in ${place}`))].join(" · ");
}

/** What a change does to the drafts and on each stage. */
export function ImpactView({ impact, earlier, ticked, onListAll }: Props): ReactNode {
  const isAlone = useShell().stages.length === 1;
  const { deleted, restored, losing } = impact.drafts;
  const onStages = new Set(impact.stages.flatMap((stage) => stage.losing.items.map(({ id }) => id)));
  const isTold = losing.items.every(({ id }) => id !== null && onStages.has(id));

  const isNews = ({ items, total }: ImpactList): boolean =>
    !ticked ||
    total > items.length ||
    items.some(({ id, isSelected }) => !isSelected && !ticked.includes(id ?? ""));
  const hasNews = ({ appearing, changing, ...rest }: Lists): boolean =>
    isNews(appearing) || isNews(changing) || Object.values(rest).some(({ total }) => total > 0);

  function group<Entry extends ImpactEntry>(
    label: string,
    { items, total }: ImpactList<Entry>,
    describe: (entry: Entry) => string,
    before?: ImpactList,
  ): ReactNode {
    const known = new Map(before?.items.map(({ id, hash }) => [id, hash]));
    const isComplete = before?.items.length === before?.total;
    const differs = ({ id, hash }: Entry): boolean =>
      before !== undefined && (known.has(id) ? known.get(id) !== hash : isComplete);
    // What differs comes first, where the list is not cut.
    const ordered = [...items.filter(differs), ...items.filter((entry) => !differs(entry))];
    return (
      total > 0 && (
        <div className={styles.group}>
          <p>
            {label} ({total.toLocaleString("en")})
          </p>
          <CutList label={label} items={ordered} total={total} onListAll={onListAll}>
            {(entry) => (
              <>
                <span className={styles.entry}>
                  <EntryLink
                    entry={label === RESTORED ? { ...entry, id: null } : entry}
                    field={
                      "losses" in entry ? (entry as ImpactEntry as LosingEntry).losses[0]?.path : undefined
                    }
                  />
                  {differs(entry) && <Tag isWarning>Changed since you looked</Tag>}
                </span>
                <small>{describe(entry)}</small>
              </>
            )}
          </CutList>
        </div>
      )
    );
  }

  return (
    <>
      {deleted.items.some(({ isSelected }) => !isSelected) || deleted.total > deleted.items.length
        ? group("Will go to the trash", deleted, describePlace, earlier?.drafts.deleted)
        : null}
      {group(RESTORED, restored, describePlace, earlier?.drafts.restored)}
      {!isTold && group("Drafts that will lose a link", losing, describeLosses, earlier?.drafts.losing)}
      {groupStages(impact.stages)
        .filter(({ lists }) => !isAlone || hasNews(lists))
        .map(({ labels, keys, lists }) => {
          const name = `On ${new Intl.ListFormat("en-GB").format(labels)}`;
          const before = earlier?.stages.find(({ stage }) => stage === keys[0]);
          return (
            <section key={keys.join()} aria-label={isAlone ? "For visitors" : name} className={styles.stage}>
              {!isAlone && <strong>{name}</strong>}
              {group("Will be unpublished", lists.disappearing, describePlace, before?.disappearing)}
              {group("Will stay published, and lose a link", lists.losing, describeLosses, before?.losing)}
              {group("Will be newly published", lists.appearing, describePlace, before?.appearing)}
              {!isOnlyLosing(lists, impact) &&
                group("Will change", lists.changing, describePlace, before?.changing)}
              {group("Will get another address", lists.moving, describeMove, before?.moving)}
            </section>
          );
        })}
    </>
  );
}

export function LeftOutList({ entries }: { entries: readonly LeftOut[] }): ReactNode {
  return (
    entries.length > 0 && (
      <div className={styles.group}>
        <p className={styles.warning}>These are refused, and stay as they are:</p>
        <CutList label="Refused" items={entries}>
          {({ title, message }) => (
            <>
              <strong>{title}</strong> <small>{message}</small>
            </>
          )}
        </CutList>
      </div>
    )
  );
}
