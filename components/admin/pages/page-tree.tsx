"use client";

import { Globe, Plus } from "lucide-react";
import { useRouter } from "next/navigation";
import { Fragment, useState, type ReactNode } from "react";
import { Tree as AriaTree, TreeItem, TreeItemContent, useDragAndDrop } from "react-aria-components";
import { Button } from "#components/ui/button";
import { EmptyState } from "#components/ui/empty-state";
import type { PageList, PageRow } from "#lib/pages/list-pages";
import { editorPath } from "../shell/paths";
import { Screen } from "../shell/screen";
import type { LayoutChoice } from "./new-page-dialog";
import { PageDialog, type OpenDialog } from "./page-dialog";
import { PageRowContent } from "./page-row";
import styles from "./page-tree.module.css";
import { usePageCommands, type PageCommands } from "./use-page-commands";
import { useTree, type Tree } from "./use-tree";

interface Props {
  lists: readonly PageList[];
  layouts: readonly LayoutChoice[];
  /** The id of a page to point out. */
  shown: string | undefined;
}

export function PageTree({ lists, layouts, shown }: Props): ReactNode {
  const router = useRouter();
  const tree = useTree(lists);
  const commands = usePageCommands(tree);
  const dragAndDropHooks = useDragging(tree, commands);
  const [dialog, setDialog] = useState<OpenDialog>();
  const [firstWebsite] = tree.listOf(null)?.rows ?? [];

  function itemsUnder(parent: string | null): ReactNode {
    const { rows = [], hasMore } = tree.listOf(parent) ?? {};
    return (
      <Fragment>
        {rows.map((page) => (
          <TreeItem
            key={page.id}
            id={page.id}
            textValue={page.title}
            hasChildItems={page.hasChildren}
            className={styles.row}
            data-shown={page.id === shown || undefined}
            onAction={() => router.push(editorPath(page.id))}
          >
            <TreeItemContent>
              <PageRowContent page={page} siblings={rows} commands={commands} onOpen={setDialog} />
            </TreeItemContent>
            {page.hasChildren && tree.unfolded.has(page.id) && itemsUnder(page.id)}
          </TreeItem>
        ))}
        {(hasMore || !tree.listOf(parent)) && (
          <TreeItem
            id={`more:${parent}`}
            textValue="Show more"
            className={styles.row}
            onAction={() => tree.loadMore(parent)}
          >
            <TreeItemContent>
              <span className={styles.more}>{hasMore ? "Show more" : "Loading…"}</span>
            </TreeItemContent>
          </TreeItem>
        )}
      </Fragment>
    );
  }

  const newWebsite = (
    <Button
      variant={firstWebsite ? "plain" : "primary"}
      onPress={() => setDialog({ kind: "new", parent: null })}
    >
      New website
    </Button>
  );
  const newPage = firstWebsite && (
    <Button variant="primary" onPress={() => setDialog({ kind: "new", parent: firstWebsite.id })}>
      <Plus /> New page
    </Button>
  );

  return (
    <Screen
      title="Pages"
      actions={
        firstWebsite && (
          <>
            {newWebsite}
            {newPage}
          </>
        )
      }
    >
      {firstWebsite ? (
        <AriaTree
          aria-label="Pages"
          className={styles.tree}
          expandedKeys={tree.unfolded}
          onExpandedChange={(keys) => tree.setUnfolded(keys as Set<string>)}
          dragAndDropHooks={dragAndDropHooks}
        >
          {itemsUnder(null)}
        </AriaTree>
      ) : (
        <EmptyState icon={Globe} title="No website yet" action={newWebsite}>
          A website is the home page, and every other page goes below it.
        </EmptyState>
      )}
      {dialog && <PageDialog {...{ dialog, tree, commands, layouts }} onClose={() => setDialog(undefined)} />}
    </Screen>
  );
}

function useDragging(
  tree: Tree,
  commands: PageCommands,
): ReturnType<typeof useDragAndDrop>["dragAndDropHooks"] {
  const typeOf = (page: PageRow | undefined): string => `footlight/${page?.type}`;
  return useDragAndDrop({
    getItems: (keys) => [...keys].map((key) => ({ [typeOf(tree.rowOf(String(key)))]: String(key) })),
    getAllowedDropOperations: () => ["move"],
    getDropOperation(target, types) {
      const page = target.type === "item" ? tree.rowOf(String(target.key)) : undefined;
      if (!page || target.type !== "item") return "cancel";
      // Only a page goes into something, and beside a website goes only a website.
      return types.has(target.dropPosition === "on" ? "footlight/page" : typeOf(page)) ? "move" : "cancel";
    },
    onMove({ keys: [key], target: { key: targetKey, dropPosition } }) {
      const [page, target] = [tree.rowOf(String(key)), tree.rowOf(String(targetKey))];
      if (!page || !target || page === target) return;
      if (dropPosition === "on") return commands.show(commands.move(page, target.id, "last"));
      const position = dropPosition === "before" ? { before: target.id } : { after: target.id };
      return commands.show(commands.move(page, target.parent, position));
    },
  }).dragAndDropHooks;
}
