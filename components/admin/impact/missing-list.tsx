import type { ReactNode } from "react";
import { Checkbox } from "#components/ui/checkbox";
import type { Impact, MissingEntry, Obstacle } from "#lib/impact/impact";
import { CutList } from "../commands/cut-list";
import { EntryLink } from "./entry-link";
import styles from "./impact.module.css";

const OBSTACLES: Readonly<Record<Obstacle, string>> = {
  hidden: "Your role may not see it. Ask someone who may publish it.",
  forbidden: "Your role may not publish it. Ask someone who may.",
  deleted: "It is in the trash.",
  "not-on-earlier-stage": "The stage before lacks it too. Publish it there first.",
};

/** What any stage would lack, each entry once. */
export function missingIn({ stages }: Impact): MissingEntry[] {
  const named = new Map<string, MissingEntry>();
  let hidden: readonly MissingEntry[] = [];
  for (const { missing } of stages) {
    for (const entry of missing.items) if (entry.id) named.set(entry.id, entry);
    // Hidden entries can't be told apart, so the stage that lacks most of them speaks for all.
    const own = missing.items.filter(({ id }) => id === null);
    if (own.length > hidden.length) hidden = own;
  }
  return [...named.values(), ...hidden];
}

function describeNeed({ typeLabel, neededBy, isParent }: MissingEntry): string {
  return `${typeLabel} · ${isParent ? `“${neededBy}” is below it` : `used by “${neededBy}”`}`;
}

interface Props {
  impact: Impact;
  /** Those that were offered before. They are no longer missing while they are chosen. */
  offered?: readonly MissingEntry[];
  chosen?: readonly string[];
  /** Without it, nothing can be chosen. */
  onChoose?: ((ids: string[]) => void) | undefined;
}

/** The entries that a change needs and that are not published. */
export function MissingList({ impact, offered = [], chosen = [], onChoose }: Props): ReactNode {
  const missing = missingIn(impact);
  const isOffered = ({ obstacle }: MissingEntry): boolean => onChoose !== undefined && obstacle === null;
  const offers = [
    ...new Map([...offered, ...missing.filter(isOffered)].map((one) => [one.id, one])).values(),
  ];
  const rest = missing.filter((entry) => !isOffered(entry));
  const toggle = (id: string, isOn: boolean): void =>
    onChoose?.(isOn ? [...chosen, id] : chosen.filter((other) => other !== id));
  return (
    <>
      {offers.length > 0 && (
        <div className={styles.group}>
          <p>
            These are linked or needed, and are not published. Visitors won’t see a link to one that you leave
            out.
          </p>
          <CutList label="Publish too" items={offers}>
            {(entry) => (
              <>
                <Checkbox
                  isSelected={chosen.includes(entry.id ?? "")}
                  onChange={(isOn) => toggle(entry.id ?? "", isOn)}
                >
                  {entry.title}
                </Checkbox>
                <small>{describeNeed(entry)}</small>
              </>
            )}
          </CutList>
        </div>
      )}
      {rest.length > 0 && (
        <div className={styles.group}>
          <p className={styles.warning}>These are needed, and are not published. Visitors won’t see them:</p>
          <CutList label="Missing" items={rest}>
            {(entry) => (
              <>
                <EntryLink entry={entry.obstacle === "deleted" ? { ...entry, id: null } : entry} />
                <small>
                  {describeNeed(entry)}. {entry.obstacle && OBSTACLES[entry.obstacle]}
                </small>
              </>
            )}
          </CutList>
        </div>
      )}
    </>
  );
}
