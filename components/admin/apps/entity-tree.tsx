"use client";

import { CornerLeftUp } from "lucide-react";
import type { ReactNode } from "react";
import { RowMenu } from "#components/ui/row-menu";
import type { Action } from "#components/ui/menu";
import { Thumbnail } from "#components/ui/thumbnail";
import type { EntityTreeRow } from "#lib/apps/tree";
import type { Branch } from "#lib/content/branches";
import { listBranchesAction } from "../actions/apps";
import { subjectOf } from "../commands/subject";
import { orderingActions, standardActions } from "../commands/row-actions";
import { useEntryCommands } from "../commands/use-entry-commands";
import { entryPath } from "../shell/paths";
import { Screen } from "../shell/screen";
import { EntryTree, TreeRowText } from "../tree/entry-tree";
import { useTree } from "../tree/use-tree";
import { AppTabs, type AppInfo } from "./app-frame";
import { EmptyList, ListButtons, ownActions } from "./list-actions";
import type { ListInfo } from "./list-info";

interface Props {
  app: AppInfo;
  list: ListInfo;
  /** The parent field. */
  field: string;
  branches: readonly Branch<EntityTreeRow>[];
}

export function EntityTree({ app, list, field, branches }: Props): ReactNode {
  const tree = useTree(`${list.app}/${list.view}`, branches, (lists) =>
    listBranchesAction({ app: list.app, view: list.view, lists }),
  );
  const commands = useEntryCommands({ type: list.type, isAutomatic: list.isAutomatic, reload: tree.reload });
  const canOpen = !list.without.includes("edit");
  const canEdit = canOpen && commands.may("edit");

  function contentOf(row: EntityTreeRow, siblings: readonly EntityTreeRow[]): ReactNode {
    const parent = row.parent === null ? undefined : tree.rowOf(row.parent);
    const moveOut = parent && {
      label: "Move up a level",
      icon: CornerLeftUp,
      run: () => commands.move(row, { field, parent: parent.parent }),
    };
    const own = ownActions(list, (start) => start(subjectOf(row)).then(() => tree.reload()));
    const moves: (Action | false)[] = canEdit
      ? [...orderingActions(commands, row, siblings, list.ordering), moveOut ?? false]
      : [];
    return (
      <>
        <Thumbnail src={row.image} />
        <TreeRowText {...row} href={canOpen ? entryPath(row.id) : undefined} detail={row.description} />
        <RowMenu title={row.title} groups={[moves, ...standardActions(commands, row, list.without, own)]} />
      </>
    );
  }

  return (
    <Screen
      title={app.label}
      above={<AppTabs app={app} />}
      actions={<ListButtons list={list} reload={() => tree.reload()} />}
    >
      {tree.listOf(null)?.rows.length === 0 ? (
        <EmptyList list={list} />
      ) : (
        <EntryTree
          label={list.pluralLabel}
          tree={tree}
          contentOf={contentOf}
          onOpen={canOpen ? commands.open : undefined}
          canDrop={() => canEdit}
          onMove={(row, parent, position) =>
            commands.move(row, { field, parent, position: list.ordering === "none" ? undefined : position })
          }
        />
      )}
    </Screen>
  );
}
