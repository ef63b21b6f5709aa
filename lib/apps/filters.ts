import { and, sql, type SQL } from "drizzle-orm";
import { heads } from "#db/schema/content";
import type { Field, Fields, Values } from "#lib/fields/contract";
import { addressOf } from "#lib/fields/field-set";
import { select } from "#lib/fields/select/index";
import type { Option } from "#lib/fields/select/options";
import { text } from "#lib/fields/text/index";
import { labelOf } from "#lib/fields/values";
import type { EntryType } from "#lib/model/entry-type";
import type { Model } from "#lib/model/model";
import { STATUSES } from "#lib/publishing/status";
import { statusIn } from "#lib/publishing/status-query";
import type { Where } from "#lib/queries/query";
import { conditionOf } from "#lib/queries/where";

/** A field of a table's filter form. Its name is its parameter in the address. */
interface TableFilter {
  readonly field: Field;
  toCondition(value: unknown): SQL;
}

/** The options that say what a field holds, without those that are about the entry's own form. */
function asFilter(type: EntryType, name: string, label: string): Field {
  const { type: fieldType, options } = type.fields[name] as Field;
  const dropped = [
    "required",
    "default",
    "help",
    "tab",
    "group",
    "showIf",
    "computed",
    "validate",
    "min",
    "max",
  ];
  const kept = Object.fromEntries(Object.entries(options).filter(([option]) => !dropped.includes(option)));
  const address = addressOf({ kind: "entity", key: type.key }, name);
  return { type: fieldType, options: { ...kept, ...{ address, isFilter: true }, label } };
}

function choiceOf(label: string, options: readonly Option[]): Field {
  return select({ label, options, ...{ isFilter: true } });
}

function filtersOn(type: EntryType, name: string): [string, TableFilter][] {
  const declared = type.fields[name] as Field;
  const label = labelOf(name, declared.options);
  const filter = (
    prefix: string,
    field: Field,
    test: (value: never) => Where[string],
  ): [string, TableFilter] => [
    `${prefix}-${name}`,
    { field, toCondition: (value) => conditionOf(type, { [name]: test(value as never) }) },
  ];
  switch (declared.type.column) {
    case "number":
    case "moment":
      return [
        filter("from", asFilter(type, name, `${label} from`), (gte) => ({ gte })),
        filter("to", asFilter(type, name, `${label} to`), (lte) => ({ lte })),
      ];
    case "text":
      return [filter("has", text({ label: `${label} contains` }), (contains) => ({ contains }))];
    case "boolean":
      return [filter("is", choiceOf(label, ["on", "off"]), (value) => value === "on")];
    case "list":
      return [filter("is", asFilter(type, name, label), (values) => ({ in: values }))];
    default:
      return [filter("is", asFilter(type, name, label), (value) => value)];
  }
}

export interface Filtering {
  readonly fields: Fields;
  /** The values of those that are in use. */
  readonly values: Values;
  readonly condition: SQL | undefined;
  /** The labels of those whose parameter could not be read. */
  readonly unreadable: readonly string[];
}

/** Reads a table's filters from the query of its address. A string stands there as it is, and the rest as JSON. */
export function readFilters(
  { locales }: Model,
  type: EntryType,
  names: readonly string[],
  query: Readonly<Record<string, string | undefined>>,
): Filtering {
  const status: TableFilter = {
    field: choiceOf("Status", STATUSES),
    toCondition: (value) => sql`${statusIn(type)} = ${value}`,
  };
  const language: TableFilter = {
    field: choiceOf(
      "Language",
      locales.map(({ code, label }) => ({ value: code, label })),
    ),
    toCondition: (value) => sql`${heads.locale} = ${value}`,
  };
  const filters = new Map([
    ["status", status],
    ...(type.isLocalized ? [["language", language] as const] : []),
    ...names.flatMap((name) => filtersOn(type, name)),
  ]);
  const values: Record<string, unknown> = {};
  const unreadable: string[] = [];
  for (const [parameter, { field }] of filters) {
    if (!query[parameter]) continue;
    const value = readParameter(field, query[parameter]);
    if (value === undefined) unreadable.push(labelOf(parameter, field.options));
    else if (!field.type.isEmpty(value)) values[parameter] = value;
  }
  return {
    fields: Object.fromEntries([...filters].map(([parameter, { field }]) => [parameter, field])),
    condition: and(
      ...Object.entries(values).map(([parameter, value]) => filters.get(parameter)?.toCondition(value)),
    ),
    ...{ values, unreadable },
  };
}

function readParameter({ type, options }: Field, given: string): unknown {
  try {
    const value = type.shape.safeParse(given).data ?? type.shape.parse(JSON.parse(given));
    return type.column === "number" || type.rules?.(options).safeParse(value).success !== false
      ? value
      : undefined;
  } catch {
    return undefined;
  }
}
