import type { RichTextDocument } from "./rich-text/document";
import type { Toolbar } from "./rich-text/features";

/** A cell of a spreadsheet that is not empty. Each way to read it refuses what it can't read, or could read in two ways. */
export interface Cell {
  /** Without spaces at its ends. */
  readonly text: string;
  /** `decimals` is the most that the number may have, which can tell thousands from a fraction. */
  number(decimals?: number): number;
  boolean(): boolean;
  /** As "YYYY-MM-DD". */
  day(): string;
  /** As "HH:MM". */
  time(): string;
  /** As ISO 8601 in UTC. The zone counts for a time that names none, unless the import has its own. */
  instant(timeZone?: string): string;
  /** From HTML, or from plain text with a paragraph on each line. */
  richText(toolbar?: Toolbar): RichTextDocument;
}
