"use client";

import { Trash2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { Button, IconButton } from "#components/ui/button";
import { Checkbox } from "#components/ui/checkbox";
import { classes } from "#components/ui/classes";
import { FormDialog } from "#components/ui/dialog";
import { EmptyState } from "#components/ui/empty-state";
import { Pager } from "#components/ui/pager";
import { toast } from "#components/ui/toast";
import type { TrashItem } from "#lib/content/trash";
import { settle, type Failure } from "#lib/operations/outcome";
import { purgeAction, restoreAction } from "../actions/content";
import { report } from "../actions/report";
import { DestinationDialog } from "../pages/destination-dialog";
import { count } from "../shell/count";
import { entryPath, TRASH_PATH, treePath } from "../shell/paths";
import { Screen } from "../shell/screen";
import { useShell } from "../shell/shell-context";
import { TimeAgo } from "../shell/time-ago";
import rows from "../shell/rows.module.css";
import { RestoreBar } from "./restore-bar";
import { toastRestored } from "./toast-restored";
import styles from "./trash.module.css";

interface Props {
  items: readonly TrashItem[];
  page: number;
  hasMore: boolean;
}

export function TrashList({ items, page, hasMore }: Props): ReactNode {
  const router = useRouter();
  const { may } = useShell();
  const [dialog, setDialog] = useState<{ kind: "destination" | "purge"; item: TrashItem }>();
  const close = (): void => setDialog(undefined);
  const [selected, setSelected] = useState<readonly string[]>([]);
  // A restored row stays on the screen until the list has been read again, which makes new items.
  const [restored, setRestored] = useState<readonly TrashItem[]>([]);
  const deselect = (id: string): void => setSelected((ids) => ids.filter((other) => other !== id));

  async function restore(item: TrashItem, parent?: string): Promise<Failure | undefined> {
    const { id, title, isPage } = item;
    const outcome = await settle(restoreAction({ id, parent }));
    if (!outcome.ok) return outcome;
    toastRestored(`“${title}” as a draft`, [outcome.value.links], {
      label: "Show",
      run: () => router.push(isPage ? treePath(id) : entryPath(id)),
    });
    setRestored((earlier) => [...earlier, item]);
    deselect(id);
    close();
    router.refresh();
  }

  async function restoreInPlace(item: TrashItem): Promise<void> {
    const failure = await restore(item);
    if (failure?.code === "bad-parent" && item.isPage) setDialog({ kind: "destination", item });
    else if (failure) report(failure);
  }

  async function purge({ id, title }: TrashItem): Promise<Failure | undefined> {
    const outcome = await settle(purgeAction({ id }));
    if (!outcome.ok) return outcome;
    toast(`Deleted “${title}” for good.`);
    deselect(id);
    close();
    router.refresh();
  }

  return (
    <Screen
      title="Trash"
      above={
        may("create") &&
        items.length > 0 && (
          <RestoreBar shown={items.map(({ id }) => id)} selected={selected} onSelect={setSelected} />
        )
      }
      actions={<Pager {...{ page, hasMore }} hrefOf={(to) => `${TRASH_PATH}?page=${to}`} />}
    >
      {items.length === 0 && (
        <EmptyState icon={Trash2} title={page > 1 ? "Nothing older" : "The trash is empty"}>
          What you delete waits here until you restore it or delete it for good.
        </EmptyState>
      )}
      <ul className={classes(rows.list, styles.list)}>
        {items.map((item) => (
          <li key={item.id}>
            {may("create") && (
              <Checkbox
                aria-label={`Select ${item.title}`}
                isSelected={selected.includes(item.id)}
                onChange={(isSelected) =>
                  isSelected ? setSelected([...selected, item.id]) : deselect(item.id)
                }
              />
            )}
            <div>
              <strong>{item.title}</strong>
              <p>
                {item.typeLabel}, deleted <TimeAgo date={item.deletedAt} />
                {item.deletedBy && ` by ${item.deletedBy}`}
                {item.descendants > 0 &&
                  `, with ${item.isPage ? `${count(item.descendants, "page")} below it` : count(item.descendants, "other entry", "other entries")}`}
                {item.awaited.length > 0 && `. It has yet to leave ${item.awaited.join(" and ")}`}
              </p>
            </div>
            {may("create") && (
              <Button
                aria-label={`Restore ${item.title}`}
                isDisabled={restored.includes(item)}
                onPress={() => restoreInPlace(item)}
              >
                Restore
              </Button>
            )}
            {may("delete") && (
              <IconButton
                icon={Trash2}
                label={`Delete ${item.title} for good`}
                onPress={() => setDialog({ kind: "purge", item })}
              />
            )}
          </li>
        ))}
      </ul>
      {dialog?.kind === "destination" && (
        <DestinationDialog
          title={`Restore “${dialog.item.title}”`}
          submitLabel="Restore"
          onClose={close}
          onSubmit={(parent) => restore(dialog.item, parent)}
        >
          The page that it was under has been deleted. Restore that one first, or choose another.
        </DestinationDialog>
      )}
      {dialog?.kind === "purge" && (
        <FormDialog
          title={`Delete “${dialog.item.title}” for good?`}
          submitLabel="Delete for good"
          isDangerous
          onClose={close}
          onSubmit={() => purge(dialog.item)}
        >
          <p>
            Its history{dialog.item.descendants > 0 && " and all that was deleted with it"} will go too. This
            can’t be undone.
          </p>
        </FormDialog>
      )}
    </Screen>
  );
}
