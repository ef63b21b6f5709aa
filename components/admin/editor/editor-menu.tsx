import {
  ArrowUpRight,
  BadgeCheck,
  CalendarClock,
  CloudOff,
  CloudUpload,
  Copy,
  Eye,
  History,
  Layers,
  Lock,
  Share2,
  Trash2,
} from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useRef } from "react";
import { ask } from "#components/ui/ask";
import { loadPart } from "#components/ui/load-part";
import { type ActionGroups, ActionMenu } from "#components/ui/menu";
import { confirmLeaving } from "#components/ui/use-leave-warning";
import { NO_REVISION } from "#lib/content/ids";
import { chooseStage } from "../commands/lazy-questions";
import { type Shown, useEntryCommands } from "../commands/use-entry-commands";
import { useOffer } from "../palette/offer";
import { entryPath } from "../shell/paths";
import { useShell } from "../shell/shell-context";
import { useEditor } from "./editor-context";
import type { Publishing } from "./use-publishing";

/** The commands beside the editor's main button. */
export function EditorMenu({
  publishing,
  children,
}: {
  publishing: Publishing;
  children: ReactNode;
}): ReactNode {
  const router = useRouter();
  const all = useShell().stages;
  const { entry, title, session, view, input, plans, stages } = useEditor();
  const { id, urls, trail, canDelete = false } = entry;
  const wasDeleted = useRef(false);
  const commands = useEntryCommands({
    type: entry.type,
    isPages: entry.publishing === "page",
    isOwned: entry.publishing === "owner",
    async reload() {
      await session.refresh();
      plans.reload();
      stages.reload();
      const isDeleted = session.getView().failure?.code === "not-found";
      if (isDeleted) router.push(trail.at(-1)?.href ?? "");
      // The toast's Restore outlives the editor, and leads back to it.
      else if (wasDeleted.current) router.push(entryPath(id));
      wasDeleted.current = isDeleted;
    },
  });
  const onSaved = (command: (saved: Shown) => unknown) => ({
    isDisabled: view.saved.revision === NO_REVISION,
    run: () => session.flush().then(() => command({ id, ...session.getView().saved })),
  });
  /** For a command that will publish the draft, which must hold all that was entered. */
  const onComplete = (command: (saved: Shown) => unknown) => ({
    ...onSaved(command),
    run: async () => (await input.isComplete()) && onSaved(command).run(),
  });
  const isLive = view.saved.status !== "draft";
  const isReleased = entry.publishing !== "owner" && commands.may("publish");

  async function share(): Promise<void> {
    const part = await loadPart(import("./share-dialog"));
    if (part) await ask((done) => <part.ShareDialog {...{ id, title }} onClose={done} />);
  }

  const groups: ActionGroups = [
    [
      isReleased &&
        entry.publishing === "page" && {
          label: "Publish with pages below",
          icon: CloudUpload,
          run: async () => {
            const stage = await chooseStage(all, `“${title}” and the pages below it`);
            if (stage) publishing.publish(true, stage);
          },
        },
      entry.approval !== undefined && {
        label: "Ask for approval…",
        icon: BadgeCheck,
        run: publishing.askForApproval,
      },
      isReleased && { label: "Schedule…", icon: CalendarClock, ...onComplete(commands.schedule) },
      isReleased && { label: "Add to a release…", icon: Layers, ...onComplete(commands.addToRelease) },
      isReleased && {
        label: "Unpublish…",
        icon: CloudOff,
        ...onSaved(commands.unpublish),
        isDisabled: !isLive && stages.states.every(({ status }) => status === "draft"),
      },
    ],
    urls
      ? [
          { label: "Open the preview", icon: Eye, run: () => open(urls.preview) },
          isLive && { label: "Open the published page", icon: ArrowUpRight, run: () => open(urls.live) },
          { label: "Share a link to the draft…", icon: Share2, ...onSaved(share) },
        ]
      : [],
    [
      {
        label: "History",
        icon: History,
        ...onSaved((saved) => confirmLeaving() && commands.showHistory(saved)),
      },
      commands.may("manage-access") && { label: "Access…", icon: Lock, ...onSaved(commands.editAccess) },
      commands.may("create") && canDelete && { label: "Duplicate", icon: Copy, ...onSaved(commands.copy) },
      commands.may("delete") &&
        canDelete && { label: "Delete…", icon: Trash2, isDangerous: true, ...onSaved(commands.remove) },
    ],
  ];
  useOffer([
    [isReleased && { label: "Publish", icon: CloudUpload, run: () => publishing.publish(false) }],
    ...groups,
  ]);
  return <ActionMenu groups={groups}>{children}</ActionMenu>;
}
