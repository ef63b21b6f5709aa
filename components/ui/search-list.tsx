"use client";

import { use, type ReactNode } from "react";
import {
  Autocomplete,
  Dialog,
  ListBox,
  ListBoxItem,
  OverlayTriggerStateContext,
  Popover,
} from "react-aria-components";
import { ItemText } from "./item-text";
import styles from "./popover.module.css";
import { ShowMoreText } from "./show-more";
import { TextInput } from "./text-input";

export interface SearchItem {
  readonly id: string;
  readonly label: string;
  readonly detail?: string;
  readonly before?: ReactNode;
  readonly after?: ReactNode;
}

interface Props {
  label: string;
  text: string;
  /** Those that match the text. */
  items: readonly SearchItem[];
  emptyText: string;
  /** Takes the place of the list. */
  instead?: ((pick: (id: string) => void) => ReactNode) | undefined;
  footer?: ReactNode;
  /** For picking several. */
  staysOpen?: boolean;
  /** Says that the items are only the first, and offers the rest. */
  onShowMore?: (() => void) | undefined;
  onType(text: string): void;
  onPick(id: string): void;
}

/** A popover with a search box and its results. It goes in a `DialogTrigger`, after the button. */
export function SearchList({
  label,
  text,
  items,
  emptyText,
  instead,
  footer,
  staysOpen,
  onShowMore,
  onType,
  onPick,
}: Props): ReactNode {
  const overlay = use(OverlayTriggerStateContext);

  // Its id changes with the count, so that the focus stays where the new items begin, and does not follow it.
  const more: SearchItem = { id: `more:${items.length}`, label: "Show more" };

  function pick(id: string): void {
    if (!staysOpen) overlay?.close();
    onPick(id);
  }

  return (
    <Popover className={styles.popover} placement="bottom start" offset={4} maxHeight={440}>
      <Dialog aria-label={label} style={{ outline: "none" }}>
        <Autocomplete inputValue={text} onInputChange={onType}>
          <div className={styles.search}>
            <TextInput aria-label={label} placeholder="Search…" autoFocus />
          </div>
          {!instead && (
            <ListBox
              aria-label={label}
              className={styles.list}
              items={onShowMore ? [...items, more] : items}
              renderEmptyState={() => <p className={styles.empty}>{emptyText}</p>}
              onAction={(id) => (id === more.id ? onShowMore?.() : pick(String(id)))}
            >
              {(item) => (
                <ListBoxItem textValue={item.label} className={styles.item}>
                  {item.before}
                  {item.id === more.id ? (
                    <ShowMoreText shown={items.length} />
                  ) : (
                    <ItemText label={item.label} detail={item.detail} />
                  )}
                  {item.after}
                </ListBoxItem>
              )}
            </ListBox>
          )}
        </Autocomplete>
        {instead?.(pick)}
        {footer}
      </Dialog>
    </Popover>
  );
}
