"use client";

import { SearchX } from "lucide-react";
import { useState, type ReactNode } from "react";
import { EmptyState } from "#components/ui/empty-state";
import { Pager } from "#components/ui/pager";
import type { Table } from "#lib/apps/table";
import { useRememberedQuery } from "../../shell/list-query";
import { viewPath } from "../../shell/paths";
import { Screen } from "../../shell/screen";
import { AppTabs, type AppInfo } from "../app-frame";
import { EmptyList, ListButtons } from "../list-actions";
import type { ListInfo } from "../list-info";
import styles from "./entity-table.module.css";
import { Rows } from "./rows";
import { SelectionBar } from "./selection-bar";
import { Toolbar } from "./toolbar";
import { useTableQuery } from "./use-table-query";

export { Shell } from "../../shell/shell";

export function EntityTable({ app, list, table }: { app: AppInfo; list: ListInfo; table: Table }): ReactNode {
  const { rows, total, page, pageSize } = table;
  const query = useTableQuery(table);
  useRememberedQuery(viewPath(list));
  // A selection lasts from page to page, and ends when other entries match.
  const matching = JSON.stringify(query.matching);
  const [selection, setSelection] = useState<{ matching: string; ids: readonly string[] }>();
  const selected = selection?.matching === matching ? selection.ids : [];
  const shared = {
    list,
    query,
    selected,
    onSelect: (ids: readonly string[]) => setSelection({ matching, ids }),
  };
  const first = (page - 1) * pageSize;
  const [from, to, of] = [first + 1, first + rows.length, total].map((number) => number.toLocaleString("en"));

  const above = (
    <>
      <AppTabs app={app} />
      <Toolbar label={list.pluralLabel} {...{ table, query }}>
        {selected.length > 0 && <SelectionBar {...shared} total={total} />}
      </Toolbar>
    </>
  );
  const below = total > 0 && (
    <nav aria-label="Paging" className={styles.paging}>
      <span role="status">{`${from}–${to} of ${of}`}</span>
      <Pager page={page} hasMore={first + rows.length < total} hrefOf={query.hrefOf} />
    </nav>
  );
  return (
    <Screen
      title={app.label}
      actions={<ListButtons list={list} reload={query.reload} matching={query.matching} />}
      {...{ above, below }}
    >
      {total > 0 ? (
        <Rows {...shared} table={table} />
      ) : matching === "{}" ? (
        <EmptyList list={list} />
      ) : (
        <EmptyState icon={SearchX} title="Nothing matches">
          Try other words, or fewer filters.
        </EmptyState>
      )}
    </Screen>
  );
}
