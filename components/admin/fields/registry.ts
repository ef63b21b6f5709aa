import siteEditors from "footlight-site-editors";
import { use } from "react";
import { z } from "zod";
import type { Fields, FieldType } from "#lib/fields/contract";
import { reviveFields, type FieldDescriptors } from "#lib/fields/descriptors";
import type { EditorComponent } from "#lib/fields/editor-contract";
import { builtInEditors } from "#lib/fields/editors";
import { modelsIn } from "#lib/fields/field-set";
import { richTextType } from "#lib/fields/rich-text/index";

const editors = new Map([...builtInEditors, ...siteEditors].map((editor) => [editor.type.name, editor]));

/** Stands for a type that the browser does not know, whose values must pass through untouched. */
const unknownType = (name: string): FieldType => ({
  name,
  shape: z.unknown(),
  empty: null,
  isEmpty: (value) => value === null,
  toText: () => "",
  toProp: (value) => value,
});

const revived = new WeakMap<FieldDescriptors, Fields>();

/** Joins the descriptors from the server with their types. */
export function fieldsFrom(descriptors: FieldDescriptors): Fields {
  const fields =
    revived.get(descriptors) ??
    reviveFields(descriptors, (name) => editors.get(name)?.type ?? unknownType(name));
  revived.set(descriptors, fields);
  return fields;
}

const loading = new Map<string, Promise<EditorComponent>>();

/** React takes a promise that says it is done without suspending, which would show a placeholder for 300 ms. */
const markDone =
  (type: string) =>
  (value: EditorComponent): EditorComponent => {
    Object.assign(loading.get(type) ?? {}, { status: "fulfilled", value });
    return value;
  };

function load(type: string): Promise<EditorComponent> | undefined {
  const promise = loading.get(type) ?? editors.get(type)?.load().then(markDone(type));
  if (promise) loading.set(type, promise);
  return promise;
}

/** Fetches the one large editor ahead of its form, if the fields need it. If that fails, the form tries again. */
export function preloadRichText(fields: Fields): void {
  const { name } = richTextType;
  if (Object.values(fields).some(({ type }) => type.name === name))
    load(name)?.catch(() => loading.delete(name));
}

/** The editors by type. It waits for those of hidden and nested fields too, so that none interrupts typing later. */
export function useEditors(fields: Fields): ReadonlyMap<string, EditorComponent> {
  const all = [fields, ...[...modelsIn(fields)].map((model) => model.fields)].flatMap((own) =>
    Object.values(own),
  );
  const requests = [...new Set(all.map(({ type }) => type.name))].map((name) => [name, load(name)] as const);
  const loaded = new Map<string, EditorComponent>();
  for (const [name, request] of requests) if (request) loaded.set(name, use(request));
  return loaded;
}
