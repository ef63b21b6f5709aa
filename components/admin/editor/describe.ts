import { isRecord } from "#lib/content/canonical-json";
import type { Clash } from "#lib/editing/merge";
import { findBlock } from "#lib/editing/page-edits";
import { groupsIn, joinLabels, slotsIn, type FieldGroup } from "#lib/fields/groups";
import { firstWordsOf } from "#lib/fields/summary";
import { labelOf, textsOf, toText } from "#lib/fields/values";
import type { Block } from "#lib/pages/page-data";
import { fieldsFrom } from "../fields/registry";
import type { Catalogue } from "./catalogue";
import type { Editor } from "./editor-context";

export function labelOfBlock({ type }: Block, { components }: Catalogue): string {
  return components.get(type)?.label ?? labelOf(type, {});
}

/** The words in a block, one text for each field that has any. */
export function textsOfBlock(block: Block, { components }: Catalogue): string[] {
  const component = components.get(block.type);
  return component
    ? textsOf(fieldsFrom(component.fields), block.fields)
    : Object.values(block.fields).map(wordsIn).filter(Boolean);
}

/** What tells a block from others of its kind, if it has any words. */
export function firstWordsOfBlock(block: Block, catalogue: Catalogue): string | undefined {
  const component = catalogue.components.get(block.type);
  return component
    ? firstWordsOf(fieldsFrom(component.fields), block.fields)
    : textsOfBlock(block, catalogue)[0];
}

/** The readable part of a value whose field has left the code. */
function wordsIn(value: unknown): string {
  if (typeof value === "string") return value;
  const parts = Array.isArray(value) ? value : isRecord(value) ? [value.text, value.content, value.url] : [];
  return parts.map(wordsIn).filter(Boolean).join(" ");
}

/** The outermost group that a path leads into, as one version of the entry has it. */
function groupAt([first, section = "", id = ""]: string[], data: Editor["data"], editor: Editor): FieldGroup {
  const { fields, catalogue, sections } = editor;
  if (first === "fields" && fields.layout)
    return { path: [first], labels: [], fields: fields.layout, values: data.fields ?? {} };
  const block = first === "sections" && findBlock(data, id)?.block;
  if (!block) return { path: [], labels: [], fields: fields.own, values: data };
  return {
    path: [first, section, id, "fields"],
    labels: [
      labelOf(section, sections.find(({ name }) => name === section) ?? {}),
      labelOfBlock(block, catalogue),
    ],
    fields: fields.ofComponent(block.type),
    values: block.fields,
  };
}

/** A clash in authors' words: where it is, and each side's value. */
export function describeClash(
  { key, path, mine, theirs }: Clash,
  editor: Editor,
): { place: string; mine: string; theirs: string } {
  const { entry, catalogue, data, view } = editor;
  const both = (place: string, show: (value: unknown) => string) => ({
    place,
    mine: show(mine) || "(empty)",
    theirs: show(theirs) || "(empty)",
  });
  if (key === "slug") return both(entry.slugLabel, wordsIn);
  if (key === "layout" && editor.fields.layout) {
    return both("Layout", (value) => catalogue.layouts.find((layout) => layout.key === value)?.label ?? "");
  }

  const versions = [data, view.conflict?.theirs.document.data ?? {}];
  const groups = versions.flatMap((version) => groupsIn(groupAt(path.map(String), version, editor)));
  const slot = slotsIn(groups).find((candidate) => candidate.path.join(".") === key);
  if (slot) return both(slot.place, (value) => toText(slot.field, value));
  // One side removed a block or an item that the other changed.
  const whole = groups.find((group) => [key, `${key}.fields`].includes(group.path.join(".")));
  if (whole)
    return both(joinLabels(whole.labels), (value) =>
      value ? textsOf(whole.fields, whole.values).join("\n") : "(removed)",
    );
  return both(labelOf(String(path.at(-1)), {}), wordsIn);
}
