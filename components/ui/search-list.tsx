"use client";

import type { ReactNode } from "react";
import { Autocomplete, Dialog, ListBox, ListBoxItem, Popover } from "react-aria-components";
import { ItemText } from "./item-text";
import styles from "./popover.module.css";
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
  onType(text: string): void;
  onPick(id: string): void;
}

/** A popover with a search box and its results. It goes in a `DialogTrigger`, after the button. */
export function SearchList({ label, text, items, emptyText, onType, onPick }: Props): ReactNode {
  return (
    <Popover className={styles.popover} placement="bottom start" offset={4} maxHeight={440}>
      <Dialog aria-label={label} style={{ outline: "none" }}>
        {({ close }) => (
          <Autocomplete inputValue={text} onInputChange={onType}>
            <div className={styles.search}>
              <TextInput aria-label={label} placeholder="Search…" autoFocus />
            </div>
            <ListBox
              aria-label={label}
              className={styles.list}
              items={items}
              renderEmptyState={() => <p className={styles.empty}>{emptyText}</p>}
              onAction={(id) => {
                close();
                onPick(String(id));
              }}
            >
              {(item) => (
                <ListBoxItem textValue={item.label} className={styles.item}>
                  {item.before}
                  <ItemText label={item.label} detail={item.detail} />
                  {item.after}
                </ListBoxItem>
              )}
            </ListBox>
          </Autocomplete>
        )}
      </Dialog>
    </Popover>
  );
}
