import type { EntryType } from "#lib/model/entry-type";
import type { Caller } from "#lib/operations/operation";
import { refuseInput } from "#lib/operations/refusal";
import { slipsOf } from "#lib/search/words";
import { quote, type Reporter } from "../report";
import { keysOf, type Target, targetCalled, looseHeading } from "./columns";
import type { Row } from "./formats/rows";
import type { SheetOptions } from "./options";
import type { Column, Outline } from "./outline";
import { SheetCell, type Spelling } from "./values/cell";
import { type Codec, codecFor } from "./values/codec";

/** A column with what it stands for. */
export interface Mapped {
  readonly name: string;
  readonly target: Target;
  readonly codec: Codec;
  cellIn(row: Row): SheetCell;
}

export interface Mapping {
  readonly type: EntryType;
  readonly targets: readonly Target[];
  readonly columns: readonly Mapped[];
  /** The column by which a row finds its entry. */
  readonly key: Mapped | undefined;
}

/** Ties the columns to the fields. One that stands for none is left out with a note, unless it looks like a mistake. */
export async function mappingOf(
  caller: Caller,
  { type, targets }: Pick<Mapping, "type" | "targets">,
  outline: Outline,
  options: SheetOptions,
  reporter: Reporter,
): Promise<Mapping> {
  const columns: Mapped[] = [];
  const targetOf = (column: Column): Target | undefined => targets.find(({ name }) => name === column.target);
  for (const column of outline.columns) {
    const {
      name,
      index,
      firstRow,
      samples: [sample = ""],
    } = column;
    const target = targetOf(column);
    const twin = columns.find((one) => one.target === target);
    const refuse = (message: string, row = outline.headerRow): void =>
      reporter.error({ place: `Row ${row}, ${name}`, row, column: name, option: "columns", message });
    if (column.target === null && firstRow) {
      const meant = targets.find(
        (one) => isSlipOf(name, one) && !outline.columns.some((other) => other.target === one.name),
      );
      // A delimiter in a text that is not quoted moves the rest of its row past the header's end.
      if (index >= outline.width)
        refuse(
          `${quote(sample)} has no heading above it. Check the row, choose a field for the column, or leave it out.`,
          firstRow,
        );
      else if (meant)
        refuse(`This may be meant for ${meant.label}. Choose a field for this column, or leave it out.`);
      else
        reporter.note({
          place: name,
          column: name,
          option: "columns",
          message: `${type.pluralLabel} have no such field, so this column is left out.`,
        });
    } else if (twin)
      refuse(`The column ${quote(twin.name)} stands for ${twin.target.label} too. Leave one out.`);
    else if (target && !target.field.options.computed) {
      const alike = outline.columns.filter(
        (one) => targetOf(one)?.field.type.column === target.field.type.column,
      );
      const spelling = spellingOf(column, alike, options, reporter);
      columns.push({
        name,
        target,
        codec: await codecFor(caller, target.field),
        cellIn: ({ cells }) => new SheetCell(cells[index] ?? "", spelling),
      });
    }
  }
  const { splitRow: row } = outline;
  if (row)
    reporter.error({
      place: `Row ${row}`,
      row,
      message: "It has more cells than the header. A number with a comma must stand in quotation marks.",
    });
  if (columns.length === 0)
    refuseInput(
      "columns",
      `No column of row ${outline.headerRow} stands for a field. ${type.pluralLabel} have ${targets.map(({ name }) => name).join(", ")}.`,
    );
  return { type, targets, columns, key: keyAmong(type, targets, columns, options) };
}

function keyAmong(
  type: EntryType,
  targets: readonly Target[],
  columns: readonly Mapped[],
  { match }: SheetOptions,
): Mapped | undefined {
  if (!match) return columns.find(({ target }) => target.builtIn === "id");
  const keys = keysOf(type, targets);
  const key =
    targetCalled(keys, match) ??
    refuseInput(
      "match",
      `Rows can't be matched by ${quote(match)}, only by ${keys.map(({ name }) => name).join(", ")}.`,
    );
  return (
    columns.find(({ target }) => target === key) ??
    refuseInput("match", `The file has no column for ${key.label}, by which rows are to be matched.`)
  );
}

/** A column's own cells count first, and then those of the columns like it. Cells that disagree tell nothing. */
function spellingOf(
  column: Column,
  alike: readonly Column[],
  options: SheetOptions,
  reporter: Reporter,
): Spelling {
  const shown = <Way extends string>(...ways: Way[]): Way | undefined => {
    const [own, all] = [[column], alike].map((some) =>
      ways.filter((way) => some.some(({ shows }) => (shows as readonly string[]).includes(way))),
    );
    const found = own?.length ? own : all;
    return found?.length === 1 ? found[0] : undefined;
  };
  const assumed = new Set<string>();
  return {
    decimal: options.decimal ?? shown(".", ","),
    dateOrder: options.dateOrder ?? shown("dmy", "mdy"),
    timeZone: options.timeZone,
    assume(message) {
      if (!assumed.has(message)) reporter.note({ place: column.name, column: column.name, message });
      assumed.add(message);
    },
  };
}

function isSlipOf(heading: string, { name, label }: Target): boolean {
  return [name, label]
    .map(looseHeading)
    .some((known) => known.length > 3 && slipsOf(known).includes(looseHeading(heading)));
}
