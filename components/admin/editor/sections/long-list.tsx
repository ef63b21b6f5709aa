import { memo, type ReactNode, use, useEffect, useMemo, useState } from "react";
import {
  type CollectionRenderer,
  CollectionRendererContext,
  DefaultCollectionRenderer,
} from "react-aria-components";
import { FocusRequestContext } from "#components/ui/field-context";
import type { Block } from "#lib/pages/page-data";
import styles from "./outline.module.css";

/** That of `.row` in the styles. */
const ROW_HEIGHT = 40;
/** Rows are added and dropped this many at a time, and as many are kept ready beyond the window's edges. */
const STEP = 6;
const ROWS_AT_FIRST = 12;

type RootProps = Parameters<Extract<CollectionRenderer["CollectionRoot"], (props: never) => unknown>>[0];
type Item = NonNullable<ReturnType<RootProps["collection"]["getItem"]>>;

/**
 * Has a section's list draw only the rows that are in view, or that have the focus. React Aria's own virtualizer
 * would draw none on the server, and is large for rows of one height.
 */
export function LongList({ blocks, children }: { blocks: readonly Block[]; children: ReactNode }): ReactNode {
  const renderer = useMemo(
    (): CollectionRenderer => ({
      ...DefaultCollectionRenderer,
      isVirtualized: true,
      CollectionRoot: RowsInView,
      dropTargetDelegate: {
        getDropTargetFromPoint(_x, y) {
          const index = Math.min(Math.max(Math.floor(y / ROW_HEIGHT), 0), blocks.length - 1);
          const key = blocks[index]?.id;
          const dropPosition = y < (index + 0.5) * ROW_HEIGHT ? "before" : "after";
          return key === undefined ? { type: "root" } : { type: "item", key, dropPosition };
        },
      },
    }),
    [blocks],
  );
  return <CollectionRendererContext value={renderer}>{children}</CollectionRendererContext>;
}

function RowsInView({ collection, persistedKeys, scrollRef, renderDropIndicator }: RootProps): ReactNode {
  const [first, setFirst] = useState(0);
  const [end, setEnd] = useState(ROWS_AT_FIRST);
  const asked = use(FocusRequestContext)?.path.split(".")[2];

  useEffect(() => {
    function follow(): void {
      const top = scrollRef?.current?.getBoundingClientRect().top ?? 0;
      const stepAt = (y: number): number => Math.round((y - top) / ROW_HEIGHT / STEP) * STEP;
      setFirst(stepAt(0) - STEP);
      setEnd(stepAt(innerHeight) + STEP);
    }
    const stop = new AbortController();
    for (const type of ["scroll", "resize"])
      addEventListener(type, follow, { capture: true, signal: stop.signal });
    const frame = requestAnimationFrame(follow);
    return () => (stop.abort(), cancelAnimationFrame(frame));
  }, [scrollRef]);

  const items = [...collection];
  return (
    <div
      role="presentation"
      className={styles.long}
      style={{ height: items.length * ROW_HEIGHT || undefined }}
    >
      {items.map(
        (item, index) =>
          ((index >= first && index < end) || item.key === asked || persistedKeys?.has(item.key)) && (
            <PlacedRow
              key={item.key}
              {...{ item, index, renderDropIndicator }}
              isLast={index === items.length - 1}
            />
          ),
      )}
    </div>
  );
}

interface RowProps extends Pick<RootProps, "renderDropIndicator"> {
  item: Item;
  index: number;
  isLast: boolean;
}

const PlacedRow = memo(function PlacedRow({ item, index, isLast, renderDropIndicator }: RowProps): ReactNode {
  return (
    <div role="presentation" style={{ top: index * ROW_HEIGHT }}>
      {renderDropIndicator?.({ type: "item", key: item.key, dropPosition: "before" })}
      {item.render?.(item)}
      {isLast && renderDropIndicator?.({ type: "item", key: item.key, dropPosition: "after" })}
    </div>
  );
});
