"use client";

import { useState, type ReactNode } from "react";
import styles from "./popover.module.css";

export interface Limit {
  readonly limit: number;
  /** The limit before more were asked for. */
  readonly earlier?: number;
  showMore(): void;
}

/** How many results a list shows. It starts at `first` again whenever the search text changes. */
export function useLimit(text: string | undefined, first: number): Limit {
  const [state, setState] = useState<{ text: string | undefined; limit: number; earlier?: number }>({
    text,
    limit: first,
  });
  if (state.text !== text) setState({ text, limit: first });
  const { limit, earlier } = state;
  return { limit, earlier, showMore: () => setState({ text, limit: limit * 2, earlier: limit }) };
}

/** Cuts results that were asked for with one more than the limit. `onShowMore` is there if some are left out. */
export function cutTo<Item>(
  items: readonly Item[],
  { limit, earlier, showMore }: Limit,
  isStale = false,
): { shown: readonly Item[]; onShowMore: (() => void) | undefined } {
  // While more are on their way, the earlier answer stays as it was.
  if (isStale && earlier) return { shown: items.slice(0, earlier), onShowMore: () => undefined };
  return { shown: items.slice(0, limit), onShowMore: items.length > limit ? showMore : undefined };
}

/** The words of the last item of a list that is cut short. */
export function ShowMoreText({ shown }: { shown: number }): ReactNode {
  return (
    <span className={styles.text}>
      <span className={styles.more}>Show more</span>{" "}
      <span className={styles.detail}>These are the first {shown.toLocaleString("en")}.</span>
    </span>
  );
}
