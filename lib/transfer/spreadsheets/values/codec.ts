import { z } from "zod";
import { isSameJson } from "#lib/content/canonical-json";
import type { Choice, Field } from "#lib/fields/contract";
import { causeOf } from "#lib/operations/errors";
import type { Caller } from "#lib/operations/operation";
import { isRefusal, Refusal } from "#lib/operations/refusal";
import { consult } from "#lib/operations/scope";
import { quote } from "../../report";
import { looseHeading } from "../columns";
import type { WrittenCell } from "../formats/rows";
import { TOO_LONG } from "../formats/write-xlsx";
import { type SheetCell, tidyCell } from "./cell";
import { Names } from "./names";

/** Carries one field's values to cells and back. */
export interface Codec {
  /** For a reference. */
  readonly names?: Names;
  write(value: unknown): WrittenCell;
  read(cell: SheetCell, current: unknown): unknown;
}

const FORMULA_ERROR = /^#(N\/A|REF!|DIV\/0!|VALUE!|NAME\?|NUM!|NULL!|SPILL!)$/;

/** A field's type can say how. Otherwise its relation, its choices or the kind of its value do, and JSON does the rest. */
export async function codecFor(caller: Caller, field: Field): Promise<Codec> {
  const { type, options } = field;
  const [relation, offered] = [type.relation?.(options), type.choices?.(options)];
  const standard = relation
    ? byNames(await Names.of(caller, relation.types), type.column === "list")
    : offered
      ? byChoices(
          typeof offered === "function" ? await consult(caller, offered) : offered,
          type.column === "list",
        )
      : byKind(field);
  const write = (value: unknown): WrittenCell =>
    type.isEmpty(value) && typeof value !== "boolean"
      ? null
      : (type.toCell?.(value, options) ?? standard.write(value));
  return {
    names: standard.names,
    write,
    read(cell, current) {
      // A cell that is as an export gave it keeps its value, with all that a cell can't hold.
      const written = current === undefined ? undefined : write(current);
      if (
        written !== undefined &&
        typeof written !== "number" &&
        [tidyCell(textOf(written)), TOO_LONG].includes(cell.text)
      )
        return current;
      if (cell.text === "") return current === undefined ? undefined : type.empty;
      if (FORMULA_ERROR.test(cell.text))
        throw new Refusal(
          "invalid",
          `This cell holds the error ${cell.text}, or a formula that was never worked out.`,
        );
      if (cell.text === TOO_LONG)
        throw new Refusal("invalid", "This value was too long for a workbook. Export it as CSV.");
      const value = type.fromCell
        ? ownReading(() => type.fromCell?.(cell, options))
        : standard.read(cell, current);
      if (!type.shape.safeParse(value).success) cell.refuse("a value that this field can hold");
      return isSameJson(rounded(value), rounded(current)) ? current : value;
    },
  };
}

const textOf = (cell: WrittenCell): string => (typeof cell === "object" ? (cell?.day ?? "") : String(cell));

/** A spreadsheet keeps 15 digits. */
const rounded = (value: unknown): unknown => (typeof value === "number" ? value.toPrecision(15) : value);

function ownReading(read: () => unknown): unknown {
  try {
    return read();
  } catch (error) {
    throw isRefusal(error) ? error : new Refusal("invalid", causeOf(error));
  }
}

/** Semicolons and lines part the items of a list, and so do commas where an item is not known with them. */
function itemsOf(text: string, isKnown: (item: string) => boolean): string[] {
  return text
    .split(/[;\n]/)
    .flatMap((part) => (isKnown(part.trim()) ? part : part.split(/[,|]/)))
    .map((item) => item.trim())
    .filter(Boolean);
}

function byNames(names: Names, isList: boolean): Codec {
  const idsIn = (value: unknown): string[] => [value ?? []].flat() as string[];
  return {
    names,
    write: (value) =>
      idsIn(value)
        .map((id) => names.nameOf(id))
        .join("; "),
    read: ({ text }, current) =>
      isList
        ? itemsOf(text, (item) => names.has(item)).map((item) => names.find(item, idsIn(current)))
        : names.find(text, idsIn(current)),
  };
}

function byChoices(choices: readonly Choice[], isList: boolean): Codec {
  const find = (text: string): Choice | undefined => {
    const alike = choices.filter(({ value, label }) =>
      [value, label].some((name) => looseHeading(name) === looseHeading(text)),
    );
    return (
      choices.find(({ value }) => value === text) ??
      (alike.length > 1 ? alike.find(({ label }) => label === text) : alike[0])
    );
  };
  const labelOf = (value: string): string =>
    choices.find((one) => one.value === value && find(one.label) === one && !/[;\n]/.test(one.label))
      ?.label ?? value;
  const valueOf = (text: string): string => {
    const offered = choices.filter(({ obsolete }) => !obsolete).map(({ label }) => label);
    const found = find(text);
    if (found) return found.value;
    throw new Refusal(
      "invalid",
      `${quote(text)} is not among the options: ${offered.slice(0, 12).join(", ")}${offered.length > 12 ? " and more" : ""}.`,
    );
  };
  return {
    write: (value) => ([value].flat() as string[]).map(labelOf).join("; "),
    read: ({ text }) =>
      isList ? itemsOf(text, (item) => find(item) !== undefined).map(valueOf) : valueOf(text),
  };
}

function byKind({ type: { column, empty } }: Field): Codec {
  if (column === "number") return { write: Number, read: (cell) => cell.number() };
  if (column === "boolean") return { write: Boolean, read: (cell) => cell.boolean() };
  if (column === "list")
    return {
      write: (items) => (items as string[]).join("; "),
      read: ({ text }) => itemsOf(text, () => false),
    };
  if (column === "moment")
    return {
      write: (day) => (z.regexes.date.test(String(day)) ? { day: String(day) } : String(day)),
      read: ({ text }) => text,
    };
  if (column || typeof empty === "string") return { write: String, read: ({ text }) => text };
  return {
    write: (value) => JSON.stringify(value),
    read(cell) {
      try {
        return JSON.parse(cell.text) as unknown;
      } catch {
        return cell.refuse("in the form that an export gives this field");
      }
    },
  };
}
