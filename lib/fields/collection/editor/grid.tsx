import { ArrowDown, ArrowUp, Copy, CornerDownRight, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { useField } from "#components/ui/field-context";
import { ItemGrid, type GridItem } from "#components/ui/item-grid";
import { moved, type Beside } from "#components/ui/reordering";
import { newId } from "#lib/content/ids";
import type { Nesting } from "../../nested/model";
import { markedAs, summaryOf } from "../../summary";
import { labelOf } from "../../values";
import type { CollectionOptions } from "..";
import { modelOfItem, type Item } from "../items";
import type { ItemTexts } from "./use-item-texts";

type Options = CollectionOptions & Nesting;

interface Props {
  label: string;
  options: Options;
  items: readonly Item[];
  textsOf: ItemTexts;
  onOpen(id: string): void;
  canChangeLevel(item: Item): boolean;
  onChangeLevel(id: string): void;
  onChange(items: readonly Item[]): void;
}

/** A column's header is the one that is set, or the label that its fields share. Without any field, it has none. */
function headerOf(options: Options, part: "image" | "title" | "description"): string | undefined {
  const labels = options.models().flatMap(({ fields }) => {
    const name = markedAs(fields, part);
    return name ? labelOf(name, fields[name]?.options ?? {}) : [];
  });
  if (labels.length === 0) return part === "title" ? options.headers?.title : undefined;
  return options.headers?.[part] ?? (new Set(labels).size === 1 ? labels[0] : labelOf(part, {}));
}

export function CollectionGrid({
  label,
  options,
  items,
  textsOf,
  onOpen,
  canChangeLevel,
  onChangeLevel,
  onChange,
}: Props): ReactNode {
  const { path, problems } = useField();
  const move = (id: string, to: Beside): void => onChange(moved(items, (item) => item.id, id, to));

  function describe(item: Item, index: number): GridItem {
    const { id } = item;
    const model = modelOfItem(item, options);
    const [above, below] = [items[index - 1], items[index + 1]];
    const inItem = `${[...path, id].join(".")}.`;
    return {
      ...summaryOf(model?.fields ?? {}, item),
      id,
      title: textsOf(item).title,
      description: model ? textsOf(item).description : "No longer available",
      kind: model?.label ?? labelOf(item.type, {}),
      hasProblem: problems.some((problem) => problem.path.join(".").startsWith(inItem)),
      actions: [
        options.orderable
          ? [
              {
                label: "Move up",
                icon: ArrowUp,
                isDisabled: !above,
                run: () => above && move(id, { before: above.id }),
              },
              {
                label: "Move down",
                icon: ArrowDown,
                isDisabled: !below,
                run: () => below && move(id, { after: below.id }),
              },
            ]
          : [],
        [
          canChangeLevel(item) && {
            label: "Move to another level…",
            icon: CornerDownRight,
            run: () => onChangeLevel(id),
          },
          {
            label: "Duplicate",
            icon: Copy,
            isDisabled: items.length >= (options.max ?? Infinity),
            run: () => onChange(items.toSpliced(index + 1, 0, { ...item, id: newId() })),
          },
          {
            label: "Remove",
            icon: Trash2,
            isDangerous: true,
            run: () => onChange(items.toSpliced(index, 1)),
          },
        ],
      ],
    };
  }

  const headers = {
    image: headerOf(options, "image"),
    title: headerOf(options, "title") ?? "Title",
    description: headerOf(options, "description"),
    kind: options.models().length > 1 ? (options.headers?.type ?? "Type") : undefined,
  };
  return (
    <ItemGrid
      {...{ label, headers, onOpen }}
      items={items.map(describe)}
      onMove={options.orderable ? move : undefined}
    />
  );
}
