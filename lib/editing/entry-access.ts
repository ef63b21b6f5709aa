import type { Fields } from "#lib/fields/contract";
import type { FieldGroup } from "#lib/fields/groups";
import type { Path } from "#lib/operations/refusal";
import type { Block, PageData } from "#lib/pages/page-data";
import { changeField, findField } from "./field-at";
import { findBlock, type PageEdit, setValueAt } from "./page-edits";
import type { FormAccess } from "./pending-input";

/** An entry that is being edited. */
export interface EditedData {
  read(): PageData;
  edit(change: PageEdit): void;
  readonly own: Fields;
  ofLayout(data: PageData): Fields;
  ofBlock(block: Block, section: string): Pick<FieldGroup, "fields" | "labels">;
}

/** Finds an entry's fields by their paths, in whichever section a component now stands. */
export function entryAccess(entry: EditedData): FormAccess {
  function locate(path: Path): { group: FieldGroup; path: Path } | undefined {
    const data = entry.read();
    const [first, , id, ...inBlock] = path;
    if (first === "sections") {
      const found = findBlock(data, String(id));
      if (!found) return undefined;
      const { block, section } = found;
      const start = [first, section, block.id];
      const group = { ...entry.ofBlock(block, section), path: [...start, "fields"], values: block.fields };
      return { group, path: [...start, ...inBlock] };
    }
    const group =
      first === "fields" && !(first in entry.own)
        ? { path: [first], labels: [], fields: entry.ofLayout(data), values: data.fields ?? {} }
        : { path: [], labels: [], fields: entry.own, values: data };
    return { group, path };
  }

  return {
    find(path) {
      const found = locate(path);
      return found && findField(found.group, found.path);
    },
    change(path, change) {
      const found = locate(path);
      if (found) entry.edit(setValueAt(found.group.path, changeField(found.group, found.path, change)));
    },
  };
}
