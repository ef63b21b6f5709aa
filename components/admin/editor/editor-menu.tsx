import { ArrowUpRight, CloudOff, CloudUpload, Copy, Eye, Trash2 } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { ActionMenu } from "#components/ui/menu";
import { NO_REVISION } from "#lib/content/ids";
import { useEntryCommands, type Shown } from "../commands/use-entry-commands";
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
  const { entry, session, view } = useEditor();
  const { id, urls, trail, canDelete = false } = entry;
  const commands = useEntryCommands({
    isPages: entry.publishing === "page",
    isOwned: entry.publishing === "owner",
    async reload() {
      await session.refresh();
      if (session.getView().failure?.code === "not-found") router.push(trail.at(-1)?.href ?? "");
    },
  });
  const onSaved = (command: (saved: Shown) => unknown) => ({
    isDisabled: view.saved.revision === NO_REVISION,
    run: () => session.flush().then(() => command({ id, ...session.getView().saved })),
  });
  const isLive = view.saved.status !== "draft";
  return (
    <ActionMenu
      groups={[
        [
          entry.publishing === "page" && {
            label: "Publish with pages below",
            icon: CloudUpload,
            run: () => publishing.publish(true),
          },
          entry.publishing !== "owner" && {
            label: "Unpublish…",
            icon: CloudOff,
            ...onSaved(commands.unpublish),
            isDisabled: !isLive,
          },
        ],
        urls
          ? [
              { label: "Open the preview", icon: Eye, run: () => open(urls.preview) },
              isLive && { label: "Open the published page", icon: ArrowUpRight, run: () => open(urls.live) },
            ]
          : [],
        [
          canDelete && { label: "Duplicate", icon: Copy, ...onSaved(commands.copy) },
          canDelete && { label: "Delete…", icon: Trash2, isDangerous: true, ...onSaved(commands.remove) },
        ],
      ]}
    >
      {children}
    </ActionMenu>
  );
}
