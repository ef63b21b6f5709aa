"use client";

import { Trash2 } from "lucide-react";
import Link from "next/link";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { Button, IconButton } from "#components/ui/button";
import { buttonLook } from "#components/ui/button-look";
import { FormDialog } from "#components/ui/dialog";
import { EmptyState } from "#components/ui/empty-state";
import { toast } from "#components/ui/toast";
import type { TrashItem } from "#lib/content/trash";
import { settle, type Failure } from "#lib/operations/outcome";
import { purgeAction, restoreAction } from "../actions/content";
import { report } from "../actions/report";
import { DestinationDialog } from "../pages/destination-dialog";
import { count } from "../shell/count";
import { TRASH_PATH, treePath } from "../shell/paths";
import { Screen } from "../shell/screen";
import { TimeAgo } from "../shell/time-ago";
import styles from "./trash-list.module.css";

interface Props {
  items: readonly TrashItem[];
  page: number;
  hasMore: boolean;
}

export function TrashList({ items, page, hasMore }: Props): ReactNode {
  const router = useRouter();
  const [dialog, setDialog] = useState<{ kind: "destination" | "purge"; item: TrashItem }>();
  const close = (): void => setDialog(undefined);

  async function restore({ id, title }: TrashItem, parent?: string): Promise<Failure | undefined> {
    const outcome = await settle(restoreAction({ id, parent }));
    if (!outcome.ok) return outcome;
    toast(`Restored “${title}” as a draft.`, {
      action: { label: "Show", run: () => router.push(treePath(id)) },
    });
    close();
    router.refresh();
  }

  async function restoreInPlace(item: TrashItem): Promise<void> {
    const failure = await restore(item);
    if (failure?.code === "bad-parent") setDialog({ kind: "destination", item });
    else if (failure) report(failure);
  }

  async function purge({ id, title }: TrashItem): Promise<Failure | undefined> {
    const outcome = await settle(purgeAction({ id }));
    if (!outcome.ok) return outcome;
    toast(`Deleted “${title}” for good.`);
    close();
    router.refresh();
  }

  const pageLink = (number: number, label: string): ReactNode => (
    <Link href={`${TRASH_PATH}?page=${number}`} className={buttonLook()}>
      {label}
    </Link>
  );

  return (
    <Screen
      title="Trash"
      actions={
        <>
          {page > 1 && pageLink(page - 1, "Newer")}
          {hasMore && pageLink(page + 1, "Older")}
        </>
      }
    >
      {items.length === 0 && (
        <EmptyState icon={Trash2} title={page > 1 ? "Nothing older" : "The trash is empty"}>
          Deleted pages wait here until you restore them or delete them for good.
        </EmptyState>
      )}
      <ul className={styles.list}>
        {items.map((item) => (
          <li key={item.id}>
            <div>
              <strong>{item.title}</strong>
              <p>
                Deleted <TimeAgo date={item.deletedAt} />
                {item.deletedBy && ` by ${item.deletedBy}`}
                {item.descendants > 0 && `, with ${count(item.descendants, "page")} below it`}
              </p>
            </div>
            <Button aria-label={`Restore ${item.title}`} onPress={() => restoreInPlace(item)}>
              Restore
            </Button>
            <IconButton
              icon={Trash2}
              label={`Delete ${item.title} for good`}
              onPress={() => setDialog({ kind: "purge", item })}
            />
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
            Its history{dialog.item.descendants > 0 && " and the pages below it"} will go too. This can’t be
            undone.
          </p>
        </FormDialog>
      )}
    </Screen>
  );
}
