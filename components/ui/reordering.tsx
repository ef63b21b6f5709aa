"use client";

import { GripVertical } from "lucide-react";
import type { ReactNode } from "react";
import { Button, useDragAndDrop, type DragAndDropHooks } from "react-aria-components";
import styles from "./table.module.css";

/** Where a row is to go. */
export type Beside = { before: string } | { after: string };

/** Lets the rows of a list or a table be dragged into another order, with a pointer or the keyboard. */
export function useReordering(onMove: ((id: string, to: Beside) => unknown) | undefined): DragAndDropHooks {
  return useDragAndDrop({
    isDisabled: !onMove,
    getItems: (keys) => [...keys].map((key) => ({ "footlight/row": String(key) })),
    getAllowedDropOperations: () => ["move"],
    async onReorder({ keys, target: { key, dropPosition } }) {
      const [id, other] = [String([...keys][0]), String(key)];
      if (id !== other) await onMove?.(id, dropPosition === "before" ? { before: other } : { after: other });
    },
  }).dragAndDropHooks;
}

export function moved<Item>(
  items: readonly Item[],
  idOf: (item: Item) => string,
  id: string,
  to: Beside,
): Item[] {
  const others = items.filter((item) => idOf(item) !== id);
  const index = others.findIndex((item) => idOf(item) === ("before" in to ? to.before : to.after));
  return others.toSpliced(index + Number("after" in to), 0, ...items.filter((item) => idOf(item) === id));
}

/**
 * React Aria lets the pointer through a handle. In a table, the press would then reach the cell, which passes the
 * focus on to the handle, and the browser starts no drag from a press whose focus was moved.
 */
export function Grip(): ReactNode {
  return (
    <Button slot="drag" className={styles.grip} style={{ pointerEvents: "auto" }}>
      <GripVertical />
    </Button>
  );
}
