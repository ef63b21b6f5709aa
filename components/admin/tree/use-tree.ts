import { useEffect, useEffectEvent, useRef, useState } from "react";
import { ROWS_AT_A_TIME, type Branch, type TreeRow } from "#lib/content/branches";
import { settle, type Outcome } from "#lib/operations/outcome";
import { report } from "../actions/report";

/** The part of a tree that has been loaded. */
export interface Tree<Row extends TreeRow> {
  readonly unfolded: ReadonlySet<string>;
  listOf(parent: string | null): Branch<Row> | undefined;
  rowOf(id: string): Row | undefined;
  setUnfolded(ids: ReadonlySet<string>): void;
  loadMore(parent: string | null): Promise<void>;
  /** Loads again everything that is unfolded, and unfolds the entry given. */
  reload(unfold?: string | null): Promise<void>;
}

/** What is unfolded is remembered under `name`, for as long as the tab is open. */
export function useTree<Row extends TreeRow>(
  name: string,
  initial: readonly Branch<Row>[],
  list: (lists: { parent: string | null; limit: number }[]) => Promise<Outcome<Branch<Row>[]>>,
): Tree<Row> {
  const storageKey = `footlight:unfolded:${name}`;
  const [lists, setLists] = useState(() => new Map(initial.map((branch) => [branch.parent, branch])));
  const [unfolded, setUnfolded] = useState<ReadonlySet<string>>(
    () => new Set(initial.flatMap(({ parent }) => parent ?? [])),
  );
  // A message's button reloads the tree long after it was made, and must find it as it is then.
  const latest = useRef({ lists, unfolded });
  useEffect(() => {
    latest.current = { lists, unfolded };
  }, [lists, unfolded]);

  async function load(parents: readonly (string | null)[], more = 0): Promise<void> {
    const limitOf = (parent: string | null): number =>
      Math.max(latest.current.lists.get(parent)?.rows.length ?? 0, ROWS_AT_A_TIME) + more;
    const outcome = await settle(list(parents.map((parent) => ({ parent, limit: limitOf(parent) }))));
    if (!outcome.ok) return report(outcome);
    const moved = new Set(outcome.value.flatMap(({ rows }) => rows.map(({ id }) => id)));
    // A folded list may still hold an entry that has moved, and an entry must appear only once.
    const without = (branch: Branch<Row>): Branch<Row> => ({
      ...branch,
      rows: branch.rows.filter(({ id }) => !moved.has(id)),
    });
    setLists(
      (old) =>
        new Map(
          [...[...old.values()].map(without), ...outcome.value].map((branch) => [branch.parent, branch]),
        ),
    );
  }

  function remember(ids: ReadonlySet<string>): void {
    setUnfolded(ids);
    sessionStorage.setItem(storageKey, [...ids].join());
  }

  function reload(...unfold: (string | null | undefined)[]): Promise<void> {
    const ids = new Set([...latest.current.unfolded, ...unfold.flatMap((id) => id || [])]);
    remember(ids);
    return load([null, ...ids]);
  }

  // The browser's Back button brings back the rows of that time, so they are loaded again in any case.
  const restore = useEffectEvent(() => reload(...(sessionStorage.getItem(storageKey)?.split(",") ?? [])));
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
