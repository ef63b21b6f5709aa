import {
  ArrowDown,
  ArrowDownToLine,
  ArrowUp,
  ArrowUpToLine,
  CalendarClock,
  CloudOff,
  CloudUpload,
  Copy,
  Eye,
  Hash,
  Layers,
  Lock,
  Pencil,
  Pin,
  PinOff,
  Trash2,
} from "lucide-react";
import { ask } from "#components/ui/ask";
import { FormDialog } from "#components/ui/dialog";
import type { Action, ActionGroups } from "#components/ui/menu";
import { TextInput } from "#components/ui/text-input";
import type { Position } from "#lib/content/sort-keys";
import type { DefaultAction } from "#lib/model/app";
import type { Entity } from "#lib/model/entity";
import type { Failure } from "#lib/operations/outcome";
import type { EntryCommands, Shown } from "./use-entry-commands";

/** The default actions of a row, with the view's own before the last. */
export function standardActions(
  commands: EntryCommands,
  row: Shown,
  without: readonly DefaultAction[],
  own: readonly Action[] = [],
): ActionGroups {
  const has = (action: DefaultAction): boolean => !without.includes(action);
  return [
    [
      has("edit") && {
        ...(commands.may("edit") ? { label: "Edit", icon: Pencil } : { label: "Open", icon: Eye }),
        run: () => commands.open(row),
      },
      has("duplicate") &&
        commands.may("create") && { label: "Duplicate", icon: Copy, run: () => commands.copy(row) },
    ],
    publishingActions(commands, row, without),
    own,
    [accessAction(commands, row), has("delete") && deleteAction(commands, row)],
  ];
}

export function accessAction(commands: EntryCommands, row: Shown): Action | false {
  return (
    commands.may("manage-access") && { label: "Access…", icon: Lock, run: () => commands.editAccess(row) }
  );
}

export function deleteAction(commands: EntryCommands, row: Shown): Action | false {
  return (
    commands.may("delete") && {
      label: "Delete…",
      icon: Trash2,
      isDangerous: true,
      run: () => commands.remove(row),
    }
  );
}

export function publishingActions(
  commands: EntryCommands,
  row: Shown,
  without: readonly DefaultAction[] = [],
): (Action | false)[] {
  if (!commands.may("publish")) return [];
  const canPublish = !without.includes("publish");
  return [
    canPublish &&
      row.status !== "published" && { label: "Publish", icon: CloudUpload, run: () => commands.publish(row) },
    canPublish &&
      row.isMoved === true && {
        label: "Publish only the move",
        icon: CloudUpload,
        run: () => commands.publishMove(row),
      },
    !without.includes("unpublish") &&
      [row.status, ...(row.earlier ?? [])].some((status) => status !== "draft") && {
        label: "Unpublish…",
        icon: CloudOff,
        run: () => commands.unpublish(row),
      },
    canPublish && { label: "Schedule…", icon: CalendarClock, run: () => commands.schedule(row) },
    canPublish && { label: "Add to a release…", icon: Layers, run: () => commands.addToRelease(row) },
  ];
}

/** Moves by one step among the rows that are shown, and pinning. */
export function orderingActions(
  commands: EntryCommands,
  row: Shown,
  rows: readonly Shown[],
  ordering: Entity["ordering"],
): Action[] {
  const to = (position: Position | undefined) => ({
    isDisabled: !position,
    run: () => position && commands.move(row, { position }),
  });
  if (ordering === "none" || !commands.may("edit")) return [];
  if (ordering === "partial" && !row.isPinned) return [{ label: "Pin", icon: Pin, ...to("pinned") }];
  const ordered = rows.filter(({ isPinned }) => ordering === "full" || isPinned);
  const index = ordered.indexOf(row);
  const [above, below] = [ordered[index - 1], ordered[index + 1]];
  return [
    { label: "Move up", icon: ArrowUp, ...to(above && { before: above.id }) },
    { label: "Move down", icon: ArrowDown, ...to(below && { after: below.id }) },
    ...(row.isPinned ? [{ label: "Unpin", icon: PinOff, ...to("last") }] : []),
  ];
}

/** Moves that reach beyond the rows that are shown. */
export function farMoves(
  commands: EntryCommands,
  row: Shown,
  ordering: Entity["ordering"],
): (Action | false)[] {
  if (ordering !== "full" && !row.isPinned) return [];
  return [
    { label: "Move to the top", icon: ArrowUpToLine, run: () => commands.move(row, { position: "first" }) },
    ordering === "full" && {
      label: "Move to the end",
      icon: ArrowDownToLine,
      run: () => commands.move(row, { position: "last" }),
    },
    { label: "Move to a position…", icon: Hash, run: () => askForPosition(commands, row) },
  ];
}

const NOT_A_POSITION: Failure = {
  code: "invalid",
  message: "Enter a whole number, 1 or above.",
  problems: [],
};

function askForPosition(commands: EntryCommands, row: Shown): Promise<unknown> {
  return ask((done) => (
    <FormDialog
      title={`Move “${row.title}”`}
      submitLabel="Move"
      onClose={done}
      onSubmit={async (fields) => {
        const index = Number(fields.get("position")) - 1;
        if (!Number.isSafeInteger(index) || index < 0) return NOT_A_POSITION;
        return (await commands.tryMove(row, { position: { index } })) ?? done();
      }}
    >
      <TextInput
        label="Position"
        name="position"
        inputMode="numeric"
        help="1 is the top of the whole list."
        autoFocus
      />
    </FormDialog>
  ));
}
