import type { Clash } from "#lib/editing/merge";
import { findBlock } from "#lib/editing/page-edits";
import { isRecord } from "#lib/content/canonical-json";
import type { FieldDescriptors } from "#lib/fields/descriptors";
import { labelOf, toText } from "#lib/fields/values";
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
  if (!component) return Object.values(block.fields).map(wordsIn).filter(Boolean);
  return Object.entries(fieldsFrom(component.fields))
    .map(([name, field]) =>
      block.fields[name] === field.options.default ? "" : toText(field, block.fields[name]),
    )
    .filter(Boolean);
}

/** The readable part of a value whose field has left the code. */
function wordsIn(value: unknown): string {
  if (typeof value === "string") return value;
  const parts = Array.isArray(value) ? value : isRecord(value) ? [value.text, value.content, value.url] : [];
  return parts.map(wordsIn).filter(Boolean).join(" ");
}

/** A clash in authors' words: where it is, and each side's value. */
export function describeClash(
  { path, mine, theirs }: Clash,
  editor: Editor,
): { place: string; mine: string; theirs: string } {
  const { page, catalogue, data } = editor;
  const [first = "", second = "", id = "", , name] = path.map(String);
  const both = (place: string, show: (value: unknown) => string) => ({
    place,
    mine: show(mine) || "(empty)",
    theirs: show(theirs) || "(empty)",
  });
  const inField = (labels: string[], descriptors: FieldDescriptors, fieldName: string) => {
    const field = fieldsFrom(descriptors)[fieldName];
    const place = [...labels, labelOf(fieldName, field?.options ?? {})].join(" › ");
    return both(place, (value) => (field ? toText(field, value) : wordsIn(value)));
  };

  if (first === "layout")
    return both("Layout", (key) => catalogue.layouts.find((layout) => layout.key === key)?.label ?? "");
  if (first === "fields")
    return inField([], Object.assign({}, ...catalogue.layouts.map(({ fields }) => fields)), second);
  if (first !== "sections") return inField([], Object.assign({}, ...Object.values(page.fields)), first);

  const block = findBlock(data, id)?.block ?? (theirs as Block);
  const labels = [
    editor.layout.sections.find((section) => section.name === second)?.label ?? labelOf(second, {}),
    labelOfBlock(block, catalogue),
  ];
  if (name !== undefined) return inField(labels, catalogue.components.get(block.type)?.fields ?? {}, name);
  return both(labels.join(" › "), (value) =>
    value ? textsOfBlock(value as Block, catalogue).join("\n") : "(removed)",
  );
}
