/** Only a workbook has numbers. Its dates come as ISO 8601 text. */
export type RawCell = string | number;

/** As many as Excel has. */
export const MAX_CELLS = 16_384;

export interface Row {
  /** As a spreadsheet shows it, from 1. */
  readonly number: number;
  readonly cells: readonly RawCell[];
}

/** One way to read a file: a sheet of a workbook, or a text with one delimiter. It leaves empty rows out. */
export interface Reading {
  readonly sheet?: string;
  readonly delimiter?: string;
  rows(): AsyncGenerator<Row>;
}

export interface Readings {
  readonly readings: readonly Reading[];
  readonly notes: readonly string[];
  close(): void;
}

/** What a field's value is written as. */
export type WrittenCell = string | number | boolean | { readonly day: string } | null;

export const isFilled = (cell: RawCell | undefined): boolean =>
  typeof cell === "number" || /\S/.test(cell ?? "");

/** "A" for 0, and "AA" for 26. */
export function letterOf(index: number): string {
  return (index >= 26 ? letterOf(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));
}
