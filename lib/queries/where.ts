import { and, or, sql, type SQL, type SQLWrapper } from "drizzle-orm";
import { z } from "zod";
import { isAnyOf } from "#db/database";
import { entries } from "#db/schema/content";
import { isRecord } from "#lib/content/canonical-json";
import { cleanText } from "#lib/content/clean-data";
import type { ColumnKind } from "#lib/fields/contract";
import type { EntryType } from "#lib/model/entry-type";
import { refuse } from "#lib/operations/refusal";
import { columnOf, type QueryColumn } from "./columns";
import type { Where } from "./query";
import { fold } from "./search-text";

const text = z.string().transform(cleanText);

/** What a column is compared with, and as which SQL type. */
const OPERANDS: Readonly<Record<ColumnKind, readonly [z.ZodType, string, string]>> = {
  text: [text, "text", "a string"],
  key: [text, "text", "a string"],
  moment: [text, "text", "a string"],
  list: [text, "text", "a string"],
  id: [z.guid(), "uuid", "an id"],
  number: [z.number(), "numeric", "a number"],
  boolean: [z.boolean(), "boolean", "true or false"],
};

const RANGES = new Map(Object.entries({ gt: ">", gte: ">=", lt: "<", lte: "<=" }));

export const lowered = (value: SQL): SQL => sql`lower(${value} collate "und-x-icu")`;

/** Whether a column holds a text, in any case. Without a text there is no condition. */
export function contains(column: SQLWrapper, text: string | undefined): SQL | undefined {
  return text
    ? sql`strpos(${lowered(sql`${column}`)}, ${lowered(sql`${text.trim()}::text`)}) > 0`
    : undefined;
}

/** The SQL for some filters, on the row of heads with this name. */
export function conditionOf(type: EntryType, where: Where = {}, table = "heads"): SQL {
  const conditions = Object.entries(where).flatMap(([name, filter]) => {
    if (filter === undefined) return [];
    if (name === "or") {
      if (!Array.isArray(filter)) refuse('"or" takes a list of filters.');
      return or(sql`false`, ...filter.map((one: Where) => conditionOf(type, one, table)));
    }
    const column = columnOf(type, name);
    const tests =
      isRecord(filter) && !(filter instanceof Date) ? Object.entries(filter) : [["is", filter] as const];
    return tests.map(([test, operand]) =>
      operand === undefined ? undefined : compare({ name, column, table }, test, operand),
    );
  });
  return and(sql`true`, ...conditions) as SQL;
}

interface Subject {
  readonly name: string;
  readonly column: QueryColumn;
  readonly table: string;
}

function compare(subject: Subject, test: string, operand: unknown): SQL {
  const { name, column, table } = subject;
  const [schema, cast, expected] = OPERANDS[column.kind];
  const value = column.sqlIn(table);
  const read = (given: unknown): unknown => {
    const parsed = schema.safeParse(given);
    if (!parsed.success) refuse(`The filter on "${name}" takes ${expected}, not ${JSON.stringify(given)}.`);
    return column.kind === "moment" ? (column.field?.type.tidy?.(parsed.data) ?? parsed.data) : parsed.data;
  };
  const range = RANGES.get(test);

  if (test === "not") return sql`(${compare(subject, "is", operand)}) is not true`;
  if (test === "is" && (operand === null || (operand === "" && column.kind === "text")))
    return sql`${value} is null`;
  const isReference = column.field?.type.relation !== undefined;
  if (test === "is" && column.kind !== "list" && !isReference)
    return sql`${value} = ${read(operand)}::${sql.raw(cast)}`;
  if (test === "is" || test === "in") {
    const operands = test === "is" ? [operand] : operand;
    if (!Array.isArray(operands)) refuse(`"in" on "${name}" takes a list.`);
    const given = sql`${sql.param(operands.map(read))}::${sql.raw(cast)}[]`;
    const all = isReference ? withOriginals(given, cast, operands) : given;
    return column.kind === "list" ? sql`${value} ?| ${all}` : sql`${value} = any(${all})`;
  }
  if (test === "contains" && ["text", "key"].includes(column.kind)) {
    return sql`strpos(${lowered(value)}, ${lowered(sql`${read(operand)}::text`)}) > 0`;
  }
  if (!range || column.kind === "list") refuse(`The field "${name}" has no test "${test}".`);
  const ordered = column.kind === "text" ? sql`${value} collate footlight.reading` : value;
  return sql`${ordered} ${sql.raw(range)} ${read(operand)}::${sql.raw(cast)}`;
}

/** A reference leads to an original, so a translation's id finds what its original's does. */
function withOriginals(given: SQL, cast: string, operands: readonly unknown[]): SQL {
  const ids = operands.filter((id) => z.guid().safeParse(id).success) as string[];
  return sql`(${given} || array(
    select translation_group::${sql.raw(cast)} from ${entries} entry
    where ${isAnyOf(sql`entry.id`, ids)} and translation_group is not null))`;
}

/** Entries whose title, slug or searchable fields hold every word, whatever its case and accents. */
export function matchesSearch(search: string, table = "heads"): SQL {
  const words = fold(cleanText(search)).split(/\s+/).filter(Boolean);
  const holds = (word: string): SQL =>
    sql`${sql.identifier(table)}.search like ${`%${word.replace(/[\\%_]/g, "\\$&")}%`}`;
  return and(sql`true`, ...words.map(holds)) as SQL;
}
