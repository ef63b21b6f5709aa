/** A bound on the ratio of a line's figures, or with `isAbsolute` on Footlight's own. */
export interface Target {
  readonly is: "≥" | "≤";
  readonly bound: number;
  readonly isAbsolute?: boolean;
}

export interface Line {
  readonly work: string;
  readonly unit: string;
  /** Footlight's figure, then the one that it is compared with, if that was measured. */
  readonly figures: readonly (number | undefined)[];
  /** What the second figure is of. By default it is Payload's. */
  readonly beside?: string;
  readonly target?: Target;
}

export const atLeastTimes = (bound: number): Target => ({ is: "≥", bound });
export const atMostTimes = (bound: number): Target => ({ is: "≤", bound });
export const atMost = (bound: number): Target => ({ is: "≤", bound, isAbsolute: true });

const HEADINGS = ["work", "Footlight", "beside", "", "ratio", "target", "holds"];

const written = (figure: number): string =>
  figure.toLocaleString("en", figure < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 });

function cellsOf({ work, unit, figures: [own, other], beside = "Payload", target }: Line): string[] {
  const amount = (figure: number | undefined): string =>
    figure === undefined ? "" : `${written(figure)} ${unit}`.trim();
  const ratio = own === undefined || !other ? undefined : own / other;
  const judged = target?.isAbsolute ? own : ratio;
  const holds =
    target && judged !== undefined && (target.is === "≥" ? judged >= target.bound : judged <= target.bound);
  return [
    work,
    amount(own),
    other === undefined ? "" : beside,
    amount(other),
    ratio === undefined ? "" : `${written(ratio)} ×`,
    target ? `${target.is} ${target.isAbsolute ? amount(target.bound) : `${target.bound} ×`}` : "",
    target && judged !== undefined ? (holds ? "yes" : "NO") : "",
  ];
}

/** The lines as a Markdown table. */
export function tableOf(lines: readonly Line[]): string {
  const rows = lines.map(cellsOf);
  const widths = HEADINGS.map((_, column) =>
    Math.max(...[HEADINGS, ...rows].map((row) => row[column]?.length ?? 0), 3),
  );
  return [HEADINGS, widths.map((width) => "-".repeat(width)), ...rows]
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join(" | ")} |`)
    .join("\n");
}
