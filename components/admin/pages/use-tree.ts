import { useEffect, useEffectEvent, useState } from "react";
import { settle } from "#lib/operations/outcome";
import type { PageList, PageRow } from "#lib/pages/list-pages";
import { listChildrenAction } from "../actions/content";
import { report } from "../actions/report";

const UNFOLDED_KEY = "footlight:unfolded";
const ROWS_AT_A_TIME = 100;

/** The part of the page tree that has been loaded. */
export interface Tree {
  readonly unfolded: ReadonlySet<string>;
  listOf(parent: string | null): PageList | undefined;
  rowOf(id: string): PageRow | undefined;
  setUnfolded(ids: ReadonlySet<string>): void;
  loadMore(parent: string | null): Promise<void>;
  /** Loads again everything that is unfolded, and unfolds the page given. */
  reload(unfold?: string | null): Promise<void>;
}

export function useTree(initial: readonly PageList[]): Tree {
  const [lists, setLists] = useState(() => new Map(initial.map((list) => [list.parent, list])));
  const [unfolded, setUnfolded] = useState<ReadonlySet<string>>(
    () => new Set(initial.flatMap(({ parent }) => parent ?? [])),
  );

  async function load(parents: readonly (string | null)[], more = 0): Promise<void> {
    const limitOf = (parent: string | null): number =>
      Math.max(lists.get(parent)?.rows.length ?? 0, ROWS_AT_A_TIME) + more;
    const outcome = await settle(
      listChildrenAction({ lists: parents.map((parent) => ({ parent, limit: limitOf(parent) })) }),
    );
    if (!outcome.ok) return report(outcome);
    const moved = new Set(outcome.value.flatMap(({ rows }) => rows.map(({ id }) => id)));
    // A folded list may still hold a page that has moved, and a page must appear only once.
    const without = (list: PageList): PageList => ({
      ...list,
      rows: list.rows.filter(({ id }) => !moved.has(id)),
    });
    setLists(
      (old) =>
        new Map([...[...old.values()].map(without), ...outcome.value].map((list) => [list.parent, list])),
    );
  }

  function remember(ids: ReadonlySet<string>): void {
    setUnfolded(ids);
    sessionStorage.setItem(UNFOLDED_KEY, [...ids].join());
  }

  function reload(...unfold: (string | null | undefined)[]): Promise<void> {
    const ids = new Set([...unfolded, ...unfold.flatMap((id) => id || [])]);
    remember(ids);
    return load([null, ...ids]);
  }

  // The browser's Back button brings back the rows of that time, so they are loaded again in any case.
  const restore = useEffectEvent(() => reload(...(sessionStorage.getItem(UNFOLDED_KEY)?.split(",") ?? [])));
  useEffect(() => {
    const timer = setTimeout(restore);
    return () => clearTimeout(timer);
  }, []);

  return {
    unfolded,
    reload,
    listOf: (parent) => lists.get(parent),
    rowOf: (id) => [...lists.values()].flatMap(({ rows }) => rows).find((row) => row.id === id),
    loadMore: (parent) => load([parent], ROWS_AT_A_TIME),
    setUnfolded(ids) {
      remember(ids);
      const opened = [...ids].filter((id) => !unfolded.has(id));
      if (opened.length > 0) void load(opened);
    },
  };
}
