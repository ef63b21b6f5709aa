import { cleanText } from "#lib/content/clean-data";
import type { EntryType } from "#lib/model/entry-type";

export const OUTCOMES = ["created", "updated", "unchanged", "failed", "published", "scheduled"] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** What became of the entries of one type. */
export interface Tally extends Record<Outcome, number> {
  readonly type: string;
  readonly label: string;
}

/** Something to know about one item, row or cell. */
export interface Line {
  /** Such as `Post "Hello"`, or `Row 4, Salary`. */
  readonly place: string;
  readonly message: string;
  readonly entry?: string | undefined;
  readonly row?: number | undefined;
  readonly column?: string | undefined;
  /** The option of the import that would settle it. */
  readonly option?: string | undefined;
}

/** What an import did or, in a dry run, would do. */
export interface Report {
  readonly isDryRun: boolean;
  readonly counts: readonly Tally[];
  readonly errors: readonly Line[];
  readonly notes: readonly Line[];
  /** How many more lines there were than a report holds. */
  readonly omitted: number;
}

export interface Progress {
  readonly step: string;
  /** From 0 to 1, of this step. */
  readonly share: number;
}

/** What a running import is given. `onProgress` can throw to stop it. */
export interface Run {
  readonly path: string;
  readonly isDryRun: boolean;
  onProgress?(progress: Progress): void | Promise<void>;
}

const MAX_LINES = 10_000;
const MAX_LINE_LENGTH = 600;

/** Collects a report, in bounded memory. */
export class Reporter {
  readonly errors: Line[] = [];
  private readonly notes: Line[] = [];
  private readonly counts = new Map<string, Tally>();
  private omitted = 0;

  constructor(readonly run: Run) {}

  count({ key, pluralLabel }: Pick<EntryType, "key" | "pluralLabel">, outcome: Outcome, more = 1): void {
    const tally = this.counts.get(key) ?? {
      type: key,
      label: pluralLabel,
      created: 0,
      updated: 0,
      unchanged: 0,
      failed: 0,
      published: 0,
      scheduled: 0,
    };
    tally[outcome] += more;
    this.counts.set(key, tally);
  }

  note(line: Line): void {
    this.add(this.notes, line);
  }

  error(line: Line): void {
    this.add(this.errors, line);
  }

  async progress(step: string, done: number, total: number): Promise<void> {
    await this.run.onProgress?.({ step, share: Math.min(done / Math.max(total, 1), 1) });
  }

  finish(): Report {
    const { notes, omitted } = this;
    const errors = this.errors.toSorted((a, b) => (a.row ?? 0) - (b.row ?? 0));
    return { isDryRun: this.run.isDryRun, counts: [...this.counts.values()], errors, notes, omitted };
  }

  private add(lines: Line[], line: Line): void {
    const tidy = (text: string): string =>
      cleanText(text.slice(0, MAX_LINE_LENGTH)).replace(/[\s\p{Cc}]+/gu, " ");
    // The copy lets go of the larger text that a part was cut from.
    if (lines.length < MAX_LINES)
      lines.push(structuredClone({ ...line, place: tidy(line.place), message: tidy(line.message) }));
    else this.omitted++;
  }
}

/** Some of a user's text, for a message. */
export const quote = (text: string): string =>
  `"${text.length > 80 ? `${text.slice(0, 80).toWellFormed()}…` : text}"`;
