import { CloudUpload, Copy, CornerDownRight, File, FileStack, Globe, Pencil, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "#components/ui/button";
import { RowMenu } from "#components/ui/row-menu";
import type { PageRow } from "#lib/pages/list-pages";
import { WEBSITE } from "#lib/pages/page-data";
import { accessAction, deleteAction, orderingActions, publishingActions } from "../commands/row-actions";
import type { EntryCommands } from "../commands/use-entry-commands";
import { pagePath } from "../shell/paths";
import { TreeRowText } from "../tree/entry-tree";
import styles from "../tree/tree.module.css";
import type { OpenDialog } from "./page-dialog";

interface Props {
  page: PageRow;
  siblings: readonly PageRow[];
  /** What it is the template of, if it is one. */
  templateOf: string | undefined;
  commands: EntryCommands;
  onOpen(dialog: OpenDialog): void;
}

export function PageRowContent({ page, siblings, templateOf, commands, onOpen }: Props): ReactNode {
  const isWebsite = page.type === WEBSITE;
  const [canAdd, canEdit] = [commands.may("create"), commands.may("edit")];
  const addBelow = (): void => onOpen({ kind: "new", parent: page.id });
  const groups = [
    [
      canAdd && { label: "New page below", icon: Plus, run: addBelow },
      canEdit && { label: "Rename…", icon: Pencil, run: () => onOpen({ kind: "rename", page: page.id }) },
      canAdd && { label: "Copy", icon: Copy, run: () => commands.copy(page) },
      canAdd &&
        page.hasChildren && {
          label: "Copy with pages below",
          icon: Copy,
          run: () => commands.copy(page, true),
        },
    ],
    [
      ...orderingActions(commands, page, siblings, "full"),
      canEdit &&
        !isWebsite && {
          label: "Move to…",
          icon: CornerDownRight,
          run: () => onOpen({ kind: "move", page: page.id }),
        },
    ],
    publishingActions(commands, page).toSpliced(
      1,
      0,
      commands.may("publish") &&
        page.hasChildren && {
          label: "Publish with pages below",
          icon: CloudUpload,
          run: () => commands.publish(page, true),
        },
    ),
    [accessAction(commands, page), deleteAction(commands, page)],
  ];
  return (
    <>
      {isWebsite ? <Globe /> : templateOf ? <FileStack /> : <File />}
      <TreeRowText
        {...page}
        href={pagePath(page.id)}
        detail={isWebsite ? "" : templateOf ? `Template for ${templateOf}` : `/${page.slug}`}
      />
      {canAdd && (
        <IconButton
          icon={Plus}
          size="small"
          label={`New page under ${page.title}`}
          className={styles.add}
          onPress={addBelow}
        />
      )}
      <RowMenu title={page.title} groups={groups} />
    </>
  );
}
