import type { ReactNode } from "react";
import { buttonLook } from "#components/ui/button-look";
import { labelOf } from "#lib/fields/values";
import { type Line, OUTCOMES, type Report } from "#lib/transfer/report";
import { LinkRow } from "../shell/link-row";
import { entryPath } from "../shell/paths";
import rows from "../shell/rows.module.css";
import styles from "./imports.module.css";

const SHOWN = 100;

export function Counts({ report: { counts, isDryRun } }: { report: Report }): ReactNode {
  const outcomes = OUTCOMES.filter(
    (outcome) => outcome === "created" || counts.some((tally) => tally[outcome] > 0),
  );
  return (
    counts.length > 0 && (
      <div role="region" aria-label="Counts" tabIndex={0} className={styles.counts}>
        <table>
          <thead>
            <tr>
              <th scope="col">{isDryRun ? "Would be" : "Entries"}</th>
              {outcomes.map((outcome) => (
                <th key={outcome} scope="col">
                  {labelOf(outcome, {})}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {counts.map((tally) => (
              <tr key={tally.type}>
                <th scope="row">{tally.label}</th>
                {outcomes.map((outcome) => (
                  <td key={outcome}>{tally[outcome].toLocaleString("en")}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    )
  );
}

interface Props {
  title: string;
  lines: readonly Line[];
  /** Whether the entries exist. */
  isLinked: boolean;
  download: string;
  most?: number;
}

/** The lines of a report, with those of one item together. */
export function Lines({ title, lines, isLinked, download, most = SHOWN }: Props): ReactNode {
  const groups = new Map<string, Line[]>();
  for (const line of lines) if (!groups.get(line.place)?.push(line)) groups.set(line.place, [line]);
  return (
    lines.length > 0 && (
      <section className={styles.lines}>
        <header>
          <h2>
            {title} ({lines.length.toLocaleString("en")})
          </h2>
          <a download href={download} className={buttonLook({ size: "small" })}>
            {groups.size > most ? "Download all" : "Download"}
          </a>
        </header>
        <ul aria-label={title} className={rows.list}>
          {[...groups].slice(0, most).map(([place, own]) => (
            <LinkRow
              key={place}
              href={isLinked && own[0]?.entry ? entryPath(own[0].entry) : undefined}
              title={place}
              detail={own
                .slice(0, SHOWN)
                .map(({ message }) => message)
                .join("\n")}
            />
          ))}
        </ul>
      </section>
    )
  );
}
