import { acceptDraftData } from "#lib/content/accept";
import { wantedSlug } from "#lib/content/claim-slug";
import { initialData, localeOfNew } from "#lib/content/create";
import { normalizeSlug, slugProblem } from "#lib/content/slugs";
import { refuseWrongParent } from "#lib/content/tree";
import { uniqueFieldsOf } from "#lib/content/unique";
import { withChanges } from "#lib/content/update";
import type { Unplaced } from "#lib/content/write-many";
import type { Values } from "#lib/fields/contract";
import { readValue } from "#lib/fields/values";
import type { Context } from "#lib/operations/operation";
import { isRefusal, Refusal, refuseInput } from "#lib/operations/refusal";

import type { Mapped, Mapping } from "./mapping";
import type { Matched } from "./match-rows";

/** Something wrong with a row, at the field of this name or as a whole. */
export interface Fault {
  readonly name: string | undefined;
  readonly message: string;
  readonly option?: string | undefined;
}

export interface Outcome extends Matched {
  /** Absent when the row changes nothing, or can't be stored at all. */
  readonly content?: Unplaced & { readonly isSlugTyped: boolean };
  readonly faults: readonly Fault[];
}

/** A refusal of an option has its name for a path. */
const faultOf = (name: string | undefined, { message, problems }: Refusal): Fault => ({
  name,
  message,
  option: problems[0]?.path[0]?.toString(),
});

/** The values that differ from the draft's, by the name of their target. */
function changesIn(
  { row, draft }: Matched,
  columns: readonly Mapped[],
): { changes: Values; faults: Fault[] } {
  const [changes, faults]: [Record<string, unknown>, Fault[]] = [{}, []];
  for (const {
    target: { name, field, builtIn },
    codec,
    cellIn,
  } of columns) {
    const current = draft && (builtIn ? draft[builtIn] : readValue(field, draft.data[name]));
    try {
      const value = codec.read(cellIn(row), current);
      if (value !== current) changes[name] = value;
    } catch (error) {
      if (!isRefusal(error)) throw error;
      faults.push(faultOf(name, error));
    }
  }
  return { changes, faults };
}

function split(
  { targets }: Mapping,
  changes: Values,
): { data: Values; slug?: string; locale?: string | null; parent?: string | null } {
  const [data, builtIn]: [Record<string, unknown>, Record<string, unknown>] = [{}, {}];
  for (const target of targets.filter(({ name }) => changes[name] !== undefined))
    (target.builtIn ? builtIn : data)[target.builtIn ?? target.name] = changes[target.name];
  return { ...builtIn, data };
}

/** What a row's entry will be called, so that other rows can refer to it before it is stored. */
export function namesIn(mapping: Mapping, matched: Matched): (string | null)[] {
  const { type, columns } = mapping;
  const { data: changes, slug = matched.draft?.slug } = split(
    mapping,
    changesIn(
      matched,
      columns.filter(({ codec }) => !codec.names),
    ).changes,
  );
  const data = { ...(matched.draft?.data ?? initialData(type)), ...changes };
  return [
    type.titleOf(data),
    slug ?? null,
    ...uniqueFieldsOf(type).map((name) => data[name]?.toString() ?? null),
  ];
}

/** What a row makes of its entry. A cell that can't be read is left out, so that the rest of the row can be checked. */
export async function readRow(context: Context, mapping: Mapping, matched: Matched): Promise<Outcome> {
  const { type, columns, key } = mapping;
  const { id, draft, refusal } = matched;
  if (refusal) return { ...matched, faults: [faultOf(key?.target.name, refusal)] };
  const { changes, faults } = changesIn(
    matched,
    columns.filter(({ target }) => target.builtIn !== "id"),
  );
  if (draft && Object.keys(changes).length === 0) return { ...matched, faults };
  try {
    const { data: changed, slug: typed, locale, parent = null } = split(mapping, changes);
    if (draft && (locale || parent))
      refuseInput(locale ? "locale" : "parent", "An import can't change this for an entry that exists.");
    if (!draft && type.entity?.singleton)
      throw new Refusal(
        "invalid",
        `An import can only change "${type.label}". Save it once in the admin, and leave out its id.`,
      );
    if (!draft) await refuseWrongParent(context, type, parent);
    const { data, warnings } = await acceptDraftData(
      context,
      type,
      draft ?? { id },
      withChanges(draft?.data ?? initialData(type), changed),
    );
    // A new entry keeps the slug of its row, also where authors can't type one.
    const given = typed === undefined ? undefined : normalizeSlug(typed);
    const { slug, isTyped } =
      given && !draft
        ? { slug: given, isTyped: true }
        : await wantedSlug(context, type, { data, slug: given }, draft);
    const problem = given ? slugProblem(given) : undefined;
    if (problem) refuseInput("slug", problem);
    const entry = draft ?? {
      id,
      type: type.key,
      parent,
      translationGroup: null,
      locale: await localeOfNew(context, type, { parent, locale: locale ?? undefined }),
    };
    return {
      ...matched,
      content: { ...entry, slug, data, isSlugTyped: isTyped },
      faults: [...faults, ...warnings.map(({ path, message }) => ({ name: String(path[0]), message }))],
    };
  } catch (error) {
    if (!isRefusal(error)) throw error;
    const own = error.problems.map(({ path, message }) => ({ name: String(path[0]), message }));
    return {
      ...matched,
      faults:
        faults.length > 0 ? faults : own.length > 0 ? own : [{ name: undefined, message: error.message }],
    };
  }
}
