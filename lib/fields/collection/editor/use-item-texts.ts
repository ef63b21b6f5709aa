import { type Filled, useLinkedTitles } from "#components/ui/use-linked-titles";
import type { Nesting } from "../../nested/model";
import { markedAs, summaryOf } from "../../summary";
import { type Item, modelOfItem } from "../items";

export type ItemTexts = (item: Item) => { title: string; description: string };

/** The words that stand for each item. Where the marked field is a reference, they are its entries' titles. */
export function useItemTexts(items: readonly Item[], options: Nesting): ItemTexts {
  function marked(item: Item, part: "title" | "description"): Filled[] {
    const fields = modelOfItem(item, options)?.fields ?? {};
    const name = markedAs(fields, part) ?? "";
    return fields[name] ? [[fields[name], item[name]]] : [];
  }

  const titlesOf = useLinkedTitles(
    items.flatMap((item) => [...marked(item, "title"), ...marked(item, "description")]),
  );
  return (item) => {
    const summary = summaryOf(modelOfItem(item, options)?.fields ?? {}, item);
    const textOf = (part: "title" | "description"): string =>
      marked(item, part).map(titlesOf)[0] ?? summary[part];
    return {
      title: textOf("title") || `Item ${items.indexOf(item) + 1}`,
      description: textOf("description"),
    };
  };
}
