import type { Choice } from "../contract";
import { labelOf } from "../values";

/** A value alone, which is also its label, in words; or a value with more. */
export type Option<Value extends string = string> =
  | Value
  | (Pick<Choice, "description" | "image" | "obsolete"> & {
      readonly value: Value;
      readonly label?: string;
      /** Options below this one, which make the picker a tree. */
      readonly children?: readonly Option<Value>[];
    });

/** A set of options that several fields share. */
export interface Selectable<Value extends string = string> {
  readonly key: string;
  readonly options: readonly Option<Value>[];
  /** The label of a stored value, for views. */
  labelOf(value: Value): string;
}

/** Runs on the server whenever the options are needed. It may call another system, and may fail. */
export type Provider = () => readonly Option[] | Promise<readonly Option[]>;

export interface Offering<Value extends string = string> {
  /** In the browser a provider is absent, since functions don't travel there. */
  readonly options: readonly Option<Value>[] | Selectable<Value> | Provider;
}

/** Declares a set of options. Entries store the values, so labels can change freely. Mark a retired one obsolete. */
export function defineSelectable<const Value extends string>(
  key: string,
  options: readonly Option<Value>[],
): Selectable<Value> {
  return { key, options, labelOf: (value) => labelIn({ options }, value) };
}

function flatten(options: readonly Option[], parent?: string): Choice[] {
  return options.flatMap((option) => {
    const { children = [], ...own } = typeof option === "string" ? { value: option } : option;
    const choice = { ...own, label: labelOf(own.value, own), parent, hasChildren: children.length > 0 };
    return [choice, ...flatten(children, own.value)];
  });
}

const flattened = new WeakMap<object, readonly Choice[]>();

/** The options that are in the code, each before its children. Undefined means that a provider has them. */
export function listedIn({ options }: Offering): readonly Choice[] | undefined {
  if (typeof options !== "object") return undefined;
  const list = flattened.get(options) ?? flatten("key" in options ? options.options : options);
  flattened.set(options, list);
  return list;
}

export function choicesIn(offering: Offering): readonly Choice[] | (() => Promise<readonly Choice[]>) {
  return listedIn(offering) ?? (async () => flatten(await (offering.options as Provider)()));
}

export function labelIn(offering: Offering, value: string): string {
  return listedIn(offering)?.find((choice) => choice.value === value)?.label ?? value;
}

export const NOT_LISTED = "Choose one of the listed options.";

/** A provider's values pass here, and are checked by `checkProvided`. */
export function isListed(offering: Offering, value: string): boolean {
  return listedIn(offering)?.some((choice) => choice.value === value) ?? true;
}

/** What is published already is not asked about, so the other system's outage does not block other changes. */
export async function checkProvided(
  offering: Offering,
  values: readonly string[],
  published: readonly (string | null | undefined)[],
): Promise<string | undefined> {
  const load = choicesIn(offering);
  const added = values.filter((value) => !published.includes(value));
  if (typeof load !== "function" || added.length === 0) return undefined;
  const offered = (await load()).filter(({ obsolete }) => !obsolete).map(({ value }) => value);
  return added.every((value) => offered.includes(value)) ? undefined : NOT_LISTED;
}

export function checkOffering(offering: Offering): string[] {
  const values = listedIn(offering)?.map(({ value }) => value);
  if (values?.length === 0) return ["A select needs at least one option."];
  return (values ?? [])
    .filter((value, index) => values?.indexOf(value) !== index)
    .map((value) => `The option "${value}" is listed twice.`);
}
