import { ArrowDown, ArrowUp, Pin } from "lucide-react";
import type { ReactNode } from "react";
import {
  Cell,
  Column,
  Row,
  Table as AriaTable,
  TableBody,
  TableHeader,
  VisuallyHidden,
} from "react-aria-components";
import { Checkbox } from "#components/ui/checkbox";
import { classes } from "#components/ui/classes";
import { RowLink } from "#components/ui/row-link";
import { RowMenu } from "#components/ui/row-menu";
import type { ActionGroups } from "#components/ui/menu";
import { Grip, useReordering, type Beside } from "#components/ui/reordering";
import { EntryTags, StatusBadge } from "#components/ui/status-badge";
import look from "../../../ui/table.module.css";
import { Thumbnail } from "#components/ui/thumbnail";
import type { ColumnHead } from "#lib/apps/cells";
import type { EntryRow } from "#lib/apps/rows";
import type { Table } from "#lib/apps/table";
import { subjectOf } from "../../commands/subject";
import { farMoves, orderingActions, standardActions } from "../../commands/row-actions";
import { useEntryCommands } from "../../commands/use-entry-commands";
import { entryPath } from "../../shell/paths";
import { TimeAgo } from "../../shell/time-ago";
import { StageTags } from "../../stages/stage-tags";
import { ownActions } from "../list-actions";
import type { ListInfo } from "../list-info";
import styles from "./entity-table.module.css";
import type { TableQuery } from "./use-table-query";

interface Props {
  list: ListInfo;
  table: Table;
  query: TableQuery;
  selected: readonly string[];
  onSelect(ids: readonly string[]): void;
}

const LAST_COLUMNS: readonly ColumnHead[] = [
  { label: "Status", sort: undefined, isNumeric: false },
  { label: "Updated", sort: "updatedAt", isNumeric: false },
];

export function Rows({ list, table: { rows, sort, ...table }, query, selected, onSelect }: Props): ReactNode {
  const commands = useEntryCommands({ type: list.type, isAutomatic: list.isAutomatic, reload: query.reload });
  const canEdit = !list.without.includes("edit");
  const ordering = sort || !canEdit || !commands.may("edit") ? "none" : list.ordering;
  const hasImages = rows.some(({ image }) => image);
  const canDrag = ordering !== "none";
  const dragAndDropHooks = useReordering(selected.length > 1 ? undefined : drop);
  const columns = [...table.columns, ...LAST_COLUMNS];
  const sorted = columns.findIndex((column) => sort !== undefined && column.sort === sort.replace(/^-/, ""));

  /** In a partial order, a row that is dropped at the head of the others is pinned. */
  function drop(id: string, to: Beside): void {
    const row = rows.find((candidate) => candidate.id === id);
    const isAtHead =
      ordering === "partial" && "before" in to && to.before === rows.find(({ isPinned }) => !isPinned)?.id;
    if (row) void commands.move(row, { position: isAtHead ? "pinned" : to });
  }

  /** Ascending, then descending, then the view's own order again. */
  function sortBy(index: number): void {
    const name = columns[index]?.sort;
    query.sortBy(index !== sorted ? name : sort === name ? `-${name}` : undefined);
  }

  function select(keys: "all" | Set<string | number>): void {
    const onPage = rows.map(({ id }) => id);
    const elsewhere = selected.filter((id) => !onPage.includes(id));
    onSelect([...elsewhere, ...onPage.filter((id) => keys === "all" || keys.has(id))]);
  }

  function menuOf(row: EntryRow): ActionGroups {
    const own = ownActions(list, (start) => start(subjectOf(row)).then(query.reload));
    const moves = canDrag
      ? [...orderingActions(commands, row, rows, ordering), ...farMoves(commands, row, ordering)]
      : [];
    return standardActions(commands, row, list.without, own).toSpliced(1, 0, moves);
  }

  return (
    <AriaTable
      key={String(canDrag)}
      aria-label={list.pluralLabel}
      className={classes(look.table, styles.table)}
      data-loading={query.isLoading || undefined}
      selectionMode="multiple"
      selectedKeys={selected}
      onSelectionChange={select}
      sortDescriptor={{
        column: `column-${sorted}`,
        direction: sort?.startsWith("-") ? "descending" : "ascending",
      }}
      onSortChange={({ column }) => sortBy(Number(String(column).replace("column-", "")))}
      dragAndDropHooks={canDrag ? dragAndDropHooks : undefined}
    >
      <TableHeader>
        <Column className={classes(look.narrow, look.control)}>
          <div className={styles.controls} data-indented={canDrag || undefined}>
            <Checkbox slot="selection" />
          </div>
        </Column>
        {columns.map(({ label, sort: name, isNumeric }, index) => (
          <Column
            key={index}
            id={`column-${index}`}
            isRowHeader={index === 0}
            allowsSorting={name !== undefined}
            className={classes(isNumeric && look.numeric)}
          >
            {label}
            {index === sorted && (sort?.startsWith("-") ? <ArrowDown /> : <ArrowUp />)}
          </Column>
        ))}
        <Column className={classes(look.narrow, look.control)}>
          <VisuallyHidden>Actions</VisuallyHidden>
        </Column>
      </TableHeader>
      <TableBody>
        {rows.map((row) => (
          <Row
            key={row.id}
            id={row.id}
            textValue={row.title}
            onAction={canEdit ? () => commands.open(row) : undefined}
          >
            <Cell className={look.control}>
              <div className={styles.controls}>
                {canDrag && <Grip />}
                <Checkbox slot="selection" />
              </div>
            </Cell>
            <Cell className={look.linked}>
              <div className={styles.cell}>
                <Thumbnail src={row.image} keepsSpace={hasImages} />
                <span>
                  <strong>
                    <RowLink href={canEdit ? entryPath(row.id) : undefined}>{row.title}</RowLink>
                  </strong>{" "}
                  <small>{row.description}</small>
                </span>
                <EntryTags {...row} />
                <StageTags {...row} />
                {row.isPinned && <Pin role="img" aria-label="Pinned" />}
              </div>
            </Cell>
            {row.cells.map(({ text, image, isFailed }, index) => (
              <Cell key={index} className={classes(columns[index + 1]?.isNumeric && look.numeric)}>
                <div className={classes(styles.cell, isFailed && look.failed)}>
                  <Thumbnail src={image} />
                  <span title={text}>{text}</span>
                </div>
              </Cell>
            ))}
            <Cell>
              <StatusBadge status={row.status} />
            </Cell>
            <Cell>
              <TimeAgo date={row.updatedAt} />
            </Cell>
            <Cell className={look.control}>
              <RowMenu title={row.title} groups={menuOf(row)} />
            </Cell>
          </Row>
        ))}
      </TableBody>
    </AriaTable>
  );
}
