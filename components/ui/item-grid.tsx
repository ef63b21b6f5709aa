"use client";

import type { ReactNode } from "react";
import { Cell, Column, Row, Table, TableBody, TableHeader, VisuallyHidden } from "react-aria-components";
import type { ActionGroups } from "./menu";
import { Grip, useReordering, type Beside } from "./reordering";
import { RowMenu } from "./row-menu";
import styles from "./table.module.css";
import { Thumbnail } from "./thumbnail";

export interface GridItem {
  readonly id: string;
  readonly title: string;
  readonly description: string;
  readonly image: string | undefined;
  /** Its type, or its status. */
  readonly kind: ReactNode;
  readonly hasProblem?: boolean;
  readonly actions: ActionGroups;
}

interface Props {
  label: string;
  /** One that is missing has no column. */
  headers: { title: string } & Partial<Record<"image" | "description" | "kind", string>>;
  items: readonly GridItem[];
  onOpen(id: string): void;
  /** Without it, the rows can't be dragged. */
  onMove?: ((id: string, to: Beside) => unknown) | undefined;
}

/** The items or entries in a field. */
export function ItemGrid({ label, headers, items, onOpen, onMove }: Props): ReactNode {
  const dragAndDropHooks = useReordering(onMove);
  const hasActions = items.some(({ actions }) => actions.length > 0);
  if (items.length === 0) return <p className={styles.none}>Nothing here yet</p>;
  const narrow = (name: string): ReactNode => (
    <Column className={styles.narrow}>
      <VisuallyHidden>{name}</VisuallyHidden>
    </Column>
  );
  return (
    <div className={styles.framed}>
      <Table
        aria-label={label}
        className={styles.table}
        dragAndDropHooks={onMove && dragAndDropHooks}
        onRowAction={(id) => onOpen(String(id))}
      >
        <TableHeader>
          {onMove && narrow("Order")}
          {headers.image && <Column className={styles.narrow}>{headers.image}</Column>}
          <Column isRowHeader>{headers.title}</Column>
          {headers.description && <Column>{headers.description}</Column>}
          {headers.kind && <Column className={styles.narrow}>{headers.kind}</Column>}
          {hasActions && narrow("Actions")}
        </TableHeader>
        <TableBody>
          {items.map(({ id, title, description, image, kind, hasProblem, actions }) => (
            <Row key={id} id={id} textValue={title}>
              {onMove && (
                <Cell className={styles.control}>
                  <Grip />
                </Cell>
              )}
              {headers.image && (
                <Cell>
                  <Thumbnail src={image} />
                </Cell>
              )}
              <Cell className={styles.fitted}>
                <strong>{title}</strong> {hasProblem && <span className={styles.failed}>Needs fixing</span>}
              </Cell>
              {headers.description && <Cell className={styles.fitted}>{description}</Cell>}
              {headers.kind && <Cell>{kind}</Cell>}
              {hasActions && (
                <Cell className={styles.control}>
                  <RowMenu title={title} groups={actions} />
                </Cell>
              )}
            </Row>
          ))}
        </TableBody>
      </Table>
    </div>
  );
}
