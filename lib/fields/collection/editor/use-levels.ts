import { createContext, use } from "react";
import { useField } from "#components/ui/field-context";
import { usePendingInput } from "#components/ui/pending-input";
import type { Path } from "#lib/operations/refusal";
import { createField } from "../../contract";
import type { EditorProps } from "../../editor-contract";
import { modelsIn } from "../../field-set";
import type { FieldGroup } from "../../groups";
import type { Nesting } from "../../nested/model";
import { type CollectionOptions, collectionType } from "..";
import type { Item } from "../items";
import { type Destination, destinationsFor, moveToList } from "../levels";

/** The lists of the outermost collection, between which an item can move. */
export interface Levels {
  /** Whether items of this model can stand in more than one list. */
  canMove(type: string): boolean;
  destinationsFor(item: Path): Destination[];
  move(item: Path, to: Path): void;
}

export const LevelsContext = createContext<Levels | undefined>(undefined);

/** Those of the collection around this one, or else its own. */
export function useLevels({
  label,
  options,
  value,
  onChange,
}: EditorProps<CollectionOptions & Nesting, readonly Partial<Item>[]>): Levels {
  const outer = use(LevelsContext);
  const { path, depth } = useField();
  const pending = usePendingInput();
  if (outer) return outer;

  const name = String(path.at(-1));
  const fields = { [name]: createField(collectionType, { ...options, label, showIf: undefined }) };
  const group: FieldGroup = { path: path.slice(0, -1), labels: [], fields, values: { [name]: value }, depth };
  const inner = [...modelsIn(fields)].flatMap((model) => Object.values(model.fields));
  return {
    canMove: (key) =>
      inner.some(
        ({ type, options }) =>
          type.name === collectionType.name && type.models?.(options).some((model) => model.key === key),
      ),
    destinationsFor: (item) => destinationsFor(group, item),
    move(item, to) {
      const moved = moveToList(group, item, to);
      onChange(moved.values[name] as Item[]);
      pending.move(item, moved.path);
    },
  };
}
