"use client";

import { ChevronLeft, ChevronRight, Folder as FolderIcon, Images, SearchX } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import { GridList, GridListItem } from "react-aria-components";
import type { Folder } from "#lib/assets/folders";
import type { AssetList, AssetQuery, AssetRow } from "#lib/assets/list-assets";
import { Button, IconButton } from "../button";
import { Checkbox } from "../checkbox";
import { EmptyState, Skeleton } from "../empty-state";
import { RetryNotice } from "../notice";
import type { Answer } from "../services";
import { AssetPicture } from "./asset-picture";
import { AssetWords } from "./asset-words";
import styles from "./assets.module.css";
import { useAssetRights } from "./rights";

/** A folder with those above it, the topmost first. */
export function trailOf(folders: readonly Folder[], id: string | null | undefined): Folder[] {
  const folder = folders.find((one) => one.id === id);
  return folder ? [...trailOf(folders, folder.parent), folder] : [];
}

interface Props {
  query: AssetQuery;
  answer: Answer<AssetList>;
  layout?: "grid" | "stack";
  /** Without it, assets can't be selected. */
  selection?: { readonly ids: readonly string[]; onChange(ids: string[]): void } | undefined;
  onQuery(changes: AssetQuery): void;
  /** Without it, a click selects. */
  onOpen?: ((row: AssetRow) => void) | undefined;
  menuOf?(row: AssetRow): ReactNode;
}

/** The folders and the assets in one folder, or those that a search finds. */
export function AssetBrowser({
  query,
  answer,
  layout = "grid",
  selection,
  onQuery,
  onOpen,
  menuOf,
}: Props): ReactNode {
  const { outcome, reload } = answer;
  const { restriction } = useAssetRights();
  if (!outcome) return <Skeleton label="Loading the assets" />;
  if (!outcome.ok) return <RetryNotice message={outcome.message} onRetry={reload} />;
  const { folders, rows, total, hasMore } = outcome.value;
  const { folder = null, search, page = 1 } = query;
  const inside = search ? [] : folders.filter(({ parent }) => parent === folder);
  const open = (id: string | null): void => onQuery({ folder: id, search: "", page: 1 });

  function select(keys: "all" | Set<string | number>): void {
    const shown = rows.map(({ id }) => id);
    selection?.onChange(keys === "all" ? [...new Set([...selection.ids, ...shown])] : [...keys].map(String));
  }

  return (
    <div className={styles.browser}>
      <nav aria-label="Folders" className={styles.trail}>
        {[{ id: null, name: "All assets" }, ...(search ? [] : trailOf(folders, folder))].map(
          ({ id, name }, depth) => (
            <Fragment key={id}>
              {depth > 0 && <ChevronRight />}
              <Button variant="quiet" size="small" onPress={() => open(id)}>
                {name}
              </Button>
            </Fragment>
          ),
        )}
        <span role="status">
          {total.toLocaleString("en")} {search ? "found" : total === 1 ? "file" : "files"}
        </span>
        {(page > 1 || hasMore) && (
          <>
            <IconButton
              icon={ChevronLeft}
              size="small"
              label="Previous page"
              isDisabled={page === 1}
              onPress={() => onQuery({ page: page - 1 })}
            />
            <IconButton
              icon={ChevronRight}
              size="small"
              label="Next page"
              isDisabled={!hasMore}
              onPress={() => onQuery({ page: page + 1 })}
            />
          </>
        )}
      </nav>
      <div className={styles.folders}>
        {inside.map(({ id, name }) => (
          <Button key={id} onPress={() => open(id)}>
            <FolderIcon /> <span>{name}</span>
          </Button>
        ))}
      </div>
      {rows.length === 0 ? (
        <EmptyState icon={search ? SearchX : Images} title={search ? "Nothing matches" : "No files here"}>
          {search
            ? "Titles, file names and alt texts are searched, in all folders."
            : (restriction ?? "Drop files here, or use Upload.")}
        </EmptyState>
      ) : (
        <GridList
          aria-label="Assets"
          layout={layout}
          className={styles.assets}
          selectionMode={selection ? "multiple" : "none"}
          selectedKeys={selection?.ids}
          escapeKeyBehavior={onOpen && selection ? "clearSelection" : "none"}
          onSelectionChange={select}
        >
          {rows.map((row) => (
            <GridListItem
              key={row.id}
              id={row.id}
              textValue={row.title}
              className={styles.asset}
              onAction={onOpen && (() => onOpen(row))}
            >
              {selection && <Checkbox slot="selection" className={styles.tick} />}
              <AssetPicture {...row} />
              <AssetWords row={row} />
              {menuOf?.(row)}
            </GridListItem>
          ))}
        </GridList>
      )}
    </div>
  );
}
