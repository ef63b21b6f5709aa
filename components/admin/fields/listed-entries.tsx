import { Plus } from "lucide-react";
import { useRouter } from "next/navigation";
import { use, useState, type ComponentProps, type ReactNode } from "react";
import { Button } from "#components/ui/button";
import { Skeleton } from "#components/ui/empty-state";
import { useField, type FieldSurroundings } from "#components/ui/field-context";
import { ItemGrid } from "#components/ui/item-grid";
import { RetryNotice } from "#components/ui/notice";
import type { Beside } from "#components/ui/reordering";
import { useAnswer } from "#components/ui/services";
import { StatusBadge } from "#components/ui/status-badge";
import { toast } from "#components/ui/toast";
import { confirmLeaving } from "#components/ui/use-leave-warning";
import { ROWS_AT_A_TIME } from "#lib/content/branches";
import { readListedAction } from "../actions/apps";
import { orderingActions, standardActions } from "../commands/row-actions";
import { useEntryCommands } from "../commands/use-entry-commands";
import { entryPath, newEntryPath } from "../shell/paths";
import { FormEntryContext } from "./form-entry";

/** The table of a child list or an inverse field. */
export function ListedEntries({
  label,
  isOwned,
  max = Infinity,
}: ComponentProps<FieldSurroundings["Entries"]>): ReactNode {
  const router = useRouter();
  const { address } = useField();
  const owner = use(FormEntryContext);
  const [limit, setLimit] = useState(ROWS_AT_A_TIME);
  const { outcome, reload } = useAnswer(
    owner && { address, entry: owner.id, limit, publishingKey: owner.publishingKey },
    readListedAction,
  );
  const commands = useEntryCommands({
    type: outcome?.ok ? outcome.value.type : undefined,
    isOwned,
    async reload() {
      reload();
      await owner?.refresh();
    },
  });
  if (!outcome) return <Skeleton label={`Loading ${label}`} isSmall />;
  if (!outcome.ok) return <RetryNotice message={outcome.message} onRetry={reload} />;
  const { type, rows, headers, hasMore } = outcome.value;
  const ordering = isOwned ? outcome.value.ordering : "none";

  async function add(): Promise<void> {
    if (!confirmLeaving()) return;
    if (await owner?.create()) router.push(newEntryPath(type, owner?.id));
    else toast("Nothing can be added until your changes are saved.", { isError: true });
  }

  function move(id: string, position: Beside): void {
    const row = rows.find((candidate) => candidate.id === id);
    if (row) void commands.move(row, { position });
  }

  const items = rows.map((row) => ({
    ...row,
    kind: <StatusBadge status={row.status} />,
    actions: isOwned
      ? [
          orderingActions(commands, row, rows, ordering),
          ...standardActions(commands, row, ["publish", "unpublish"]),
        ]
      : [],
  }));
  return (
    <>
      <ItemGrid
        {...{ label, items }}
        headers={{ ...headers, kind: "Status" }}
        onOpen={(id) => confirmLeaving() && router.push(entryPath(id))}
        onMove={ordering === "none" ? undefined : move}
      />
      {hasMore && (
        <Button variant="quiet" onPress={() => setLimit(limit + ROWS_AT_A_TIME)}>
          Show more
        </Button>
      )}
      {isOwned && rows.length < max && (
        <div>
          <Button
            size="small"
            aria-label={`Add ${outcome.value.label.toLowerCase()} to ${label}`}
            data-control
            onPress={add}
          >
            <Plus /> Add {outcome.value.label.toLowerCase()}
          </Button>
        </div>
      )}
    </>
  );
}
