import {
  ArrowDown,
  ArrowUp,
  ChevronRight,
  CloudOff,
  CloudUpload,
  Copy,
  CornerDownRight,
  Ellipsis,
  File,
  Globe,
  GripVertical,
  Pencil,
  Plus,
  Trash2,
} from "lucide-react";
import type { ReactNode } from "react";
import { Button as AriaButton } from "react-aria-components";
import { IconButton } from "#components/ui/button";
import { ActionMenu } from "#components/ui/menu";
import { StatusBadge } from "#components/ui/status-badge";
import type { Position } from "#lib/content/tree";
import type { PageRow } from "#lib/pages/list-pages";
import { WEBSITE } from "#lib/pages/page-data";
import { TimeAgo } from "../shell/time-ago";
import type { OpenDialog } from "./page-dialog";
import styles from "./page-tree.module.css";
import type { PageCommands } from "./use-page-commands";

interface Props {
  page: PageRow;
  siblings: readonly PageRow[];
  commands: PageCommands;
  onOpen(dialog: OpenDialog): void;
}

export function PageRowContent(props: Props): ReactNode {
  const { page, onOpen } = props;
  const isWebsite = page.type === WEBSITE;
  return (
    <>
      <AriaButton slot="drag" className={styles.grip}>
        <GripVertical />
      </AriaButton>
      <span className={styles.fold}>
        {page.hasChildren && (
          <AriaButton slot="chevron">
            <ChevronRight />
          </AriaButton>
        )}
      </span>
      {isWebsite ? <Globe /> : <File />}
      <span className={styles.name}>
        <span className={styles.title}>{page.title}</span>
        {!isWebsite && <span className={styles.slug}>/{page.slug}</span>}
      </span>
      <span className={styles.status}>
        <StatusBadge status={page.status} />
      </span>
      <span className={styles.time}>
        <TimeAgo date={page.updatedAt} />
      </span>
      <IconButton
        icon={Plus}
        size="small"
        label={`New page under ${page.title}`}
        className={styles.add}
        onPress={() => onOpen({ kind: "new", parent: page.id })}
      />
      <RowMenu {...props} />
    </>
  );
}

function RowMenu({ page, siblings, commands, onOpen }: Props): ReactNode {
  const { show } = commands;
  const index = siblings.indexOf(page);
  const [above, below] = [siblings[index - 1], siblings[index + 1]];
  const moveTo = (position: Position | undefined) => ({
    isDisabled: !position,
    run: () => position && show(commands.move(page, page.parent, position)),
  });
  const open = (kind: Exclude<OpenDialog["kind"], "new">) => () => onOpen({ kind, page: page.id });
  return (
    <ActionMenu
      groups={[
        [
          { label: "New page below", icon: Plus, run: () => onOpen({ kind: "new", parent: page.id }) },
          { label: "Rename…", icon: Pencil, run: open("rename") },
          { label: "Copy", icon: Copy, run: () => show(commands.copy(page, false)) },
          page.hasChildren && {
            label: "Copy with pages below",
            icon: Copy,
            run: () => show(commands.copy(page, true)),
          },
        ],
        [
          { label: "Move up", icon: ArrowUp, ...moveTo(above && { before: above.id }) },
          { label: "Move down", icon: ArrowDown, ...moveTo(below && { after: below.id }) },
          page.type !== WEBSITE && { label: "Move to…", icon: CornerDownRight, run: open("move") },
        ],
        [
          page.status !== "published" && {
            label: "Publish",
            icon: CloudUpload,
            run: () => show(commands.publish(page, false)),
          },
          page.hasChildren && {
            label: "Publish with pages below",
            icon: CloudUpload,
            run: () => show(commands.publish(page, true)),
          },
          page.isMoved && {
            label: "Publish only the move",
            icon: CloudUpload,
            run: () => show(commands.publishMove(page)),
          },
          page.status !== "draft" && { label: "Unpublish…", icon: CloudOff, run: open("unpublish") },
        ],
        [{ label: "Delete…", icon: Trash2, isDangerous: true, run: open("delete") }],
      ]}
    >
      <IconButton icon={Ellipsis} size="small" label={`Actions for ${page.title}`} />
    </ActionMenu>
  );
}
