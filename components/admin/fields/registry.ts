import siteEditors from "footlight-site-editors";
import type { Fields } from "#lib/fields/contract";
import type { FieldDescriptors } from "#lib/fields/descriptors";
import type { FieldEditor } from "#lib/fields/editor-contract";
import { builtInEditors } from "#lib/fields/editors";

const editors = new Map([...builtInEditors, ...siteEditors].map((editor) => [editor.type.name, editor]));

export function editorFor(type: string): FieldEditor | undefined {
  return editors.get(type);
}

/** Joins the descriptors from the server with their types. A field whose type has no editor is left out. */
export function fieldsFrom(descriptors: FieldDescriptors): Fields {
  return Object.fromEntries(
    Object.entries(descriptors).flatMap(([name, { type, options }]) => {
      const editor = editorFor(type);
      return editor ? [[name, { type: editor.type, options }]] : [];
    }),
  );
}
