import { ChevronRight, GripVertical } from "lucide-react";
import type { ReactNode } from "react";
import {
  Button,
  Tree as AriaTree,
  TreeItem,
  TreeItemContent,
  useDragAndDrop,
  type DragAndDropHooks,
} from "react-aria-components";
import type { Beside } from "#components/ui/reordering";
import { RowLink } from "#components/ui/row-link";
import { EntryTags, StatusBadge } from "#components/ui/status-badge";
import type { TreeRow } from "#lib/content/branches";
import type { Status } from "#lib/publishing/status";
import { TimeAgo } from "../shell/time-ago";
import { StageTags } from "../stages/stage-tags";
import styles from "./tree.module.css";
import type { Tree } from "./use-tree";

interface Props<Row extends TreeRow> {
  label: string;
  tree: Tree<Row>;
  /** The id of a row to point out. */
  shown?: string | undefined;
  contentOf(row: Row, siblings: readonly Row[]): ReactNode;
  onOpen: ((row: Row) => void) | undefined;
  /** A drop target learns only the kind of what is dragged. */
  kindOf?(row: Row): string;
  canDrop(isKind: (kind: string) => boolean, target: Row, isInside: boolean): boolean;
  /** Without a position, the row was dropped onto its new parent. */
  onMove(row: Row, parent: string | null, position?: Beside): unknown;
}

/** A tree whose branches load as they are unfolded, and whose rows can be dragged with a pointer or the keyboard. */
export function EntryTree<Row extends TreeRow>(props: Props<Row>): ReactNode {
  const { label, tree, shown, contentOf, onOpen } = props;
  const dragAndDropHooks = useDragging(props);

  function itemsUnder(parent: string | null): ReactNode {
    const { rows = [], hasMore } = tree.listOf(parent) ?? {};
    return (
      <>
        {rows.map((row) => (
          <TreeItem
            key={row.id}
            id={row.id}
            textValue={row.title}
            hasChildItems={row.hasChildren}
            className={styles.row}
            data-shown={row.id === shown || undefined}
            onAction={onOpen && (() => onOpen(row))}
          >
            <TreeItemContent>
              <Button slot="drag" className={styles.grip}>
                <GripVertical />
              </Button>
              <span className={styles.fold}>
                {row.hasChildren && (
                  <Button slot="chevron">
                    <ChevronRight />
                  </Button>
                )}
              </span>
              {contentOf(row, rows)}
            </TreeItemContent>
            {row.hasChildren && tree.unfolded.has(row.id) && itemsUnder(row.id)}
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
      </>
    );
  }

  return (
    <AriaTree
      aria-label={label}
      className={styles.tree}
      expandedKeys={tree.unfolded}
      onExpandedChange={(keys) => tree.setUnfolded(keys as Set<string>)}
      dragAndDropHooks={dragAndDropHooks}
    >
      {itemsUnder(null)}
    </AriaTree>
  );
}

function useDragging<Row extends TreeRow>({ tree, kindOf, canDrop, onMove }: Props<Row>): DragAndDropHooks {
  const typeOf = (row: Row | undefined): string => `footlight/${(row && kindOf?.(row)) ?? "entry"}`;
  return useDragAndDrop({
    getItems: (keys) => [...keys].map((key) => ({ [typeOf(tree.rowOf(String(key)))]: String(key) })),
    getAllowedDropOperations: () => ["move"],
    getDropOperation(target, types) {
      const row = target.type === "item" ? tree.rowOf(String(target.key)) : undefined;
      if (!row || target.type !== "item") return "cancel";
      return canDrop((kind) => types.has(`footlight/${kind}`), row, target.dropPosition === "on")
        ? "move"
        : "cancel";
    },
    async onMove({ keys: [key], target: { key: targetKey, dropPosition } }) {
      const [row, target] = [tree.rowOf(String(key)), tree.rowOf(String(targetKey))];
      if (!row || !target || row === target) return;
      if (dropPosition === "on") await onMove(row, target.id);
      else
        await onMove(
          row,
          target.parent,
          dropPosition === "before" ? { before: target.id } : { after: target.id },
        );
    },
  }).dragAndDropHooks;
}

export function TreeRowText({
  title,
  href,
  detail,
  status,
  earlier,
  updatedAt,
  ...tags
}: {
  title: string;
  /** Without it, the row is no link. */
  href: string | undefined;
  detail: string;
  status: Status;
  earlier: readonly Status[];
  updatedAt: Date;
  locale?: string | null;
  isOutdated: boolean;
  isRestricted: boolean;
}): ReactNode {
  return (
    <>
      <span className={styles.name}>
        <span className={styles.title}>
          <RowLink href={href}>{title}</RowLink>
        </span>
        <span className={styles.detail}>{detail}</span>
      </span>
      <EntryTags {...tags} />
      <StageTags {...{ status, earlier }} />
      <span className={styles.status}>
        <StatusBadge status={status} />
      </span>
      <span className={styles.time}>
        <TimeAgo date={updatedAt} />
      </span>
    </>
  );
}
