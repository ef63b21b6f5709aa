import { type ReactNode, useState } from "react";
import { Button } from "#components/ui/button";
import styles from "./commands.module.css";

const SHOWN_AT_FIRST = 5;

interface Props<Item> {
  label: string;
  items: readonly Item[];
  /** How many there are, if `items` holds only the first. */
  total?: number;
  /** How many to show before the author asks for all. */
  first?: number;
  /** Asks for the rest. */
  onListAll?: (() => unknown) | undefined;
  children(item: Item): ReactNode;
}

/** The first items of a list, and a button for the others. */
export function CutList<Item>(props: Props<Item>): ReactNode {
  const { label, items, total = items.length, first = SHOWN_AT_FIRST, onListAll, children } = props;
  const [isExpanded, setExpanded] = useState(false);
  // The button would take the room of one item.
  const shown = isExpanded || total <= first + 1 ? items : items.slice(0, first);

  function expand(): unknown {
    setExpanded(true);
    return items.length < total && onListAll?.();
  }

  return (
    <ul
      aria-label={label}
      className={styles.list}
      data-cut={!isExpanded || undefined}
      tabIndex={isExpanded ? 0 : undefined}
    >
      {shown.map((item, index) => (
        <li key={index}>{children(item)}</li>
      ))}
      {shown.length < total && (
        <li>
          <Button variant="quiet" size="small" onPress={expand}>
            Show {(total - shown.length).toLocaleString("en")} more
          </Button>
        </li>
      )}
    </ul>
  );
}
