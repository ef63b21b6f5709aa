"use client";

import { ChevronDown, Ellipsis, FolderInput, FolderPlus, Pencil, Trash2, Upload, X } from "lucide-react";
import { useSearchParams } from "next/navigation";
import { type ReactNode, useState } from "react";
import { AssetBrowser } from "#components/ui/assets/asset-browser";
import { DropArea } from "#components/ui/assets/drop-area";
import { chooseFiles, useUploader } from "#components/ui/assets/uploads";
import { useAssets } from "#components/ui/assets/use-assets";
import { Button, IconButton } from "#components/ui/button";
import { RowMenu } from "#components/ui/row-menu";
import { type Action, ActionMenu } from "#components/ui/menu";
import { Segmented } from "#components/ui/segmented";
import { TextInput } from "#components/ui/text-input";
import { toast } from "#components/ui/toast";
import { ASSET } from "#lib/assets/asset";
import type { Folder } from "#lib/assets/folders";
import type { AssetQuery } from "#lib/assets/list-assets";
import { entryId } from "#lib/content/ids";
import { settle } from "#lib/operations/outcome";
import { removeFolderAction } from "../actions/assets";
import { report } from "../actions/report";
import { BULK_COMMANDS } from "../commands/bulk-commands";
import { type Handled, type Subject, subjectOf } from "../commands/subject";
import { standardActions } from "../commands/row-actions";
import { useEntryCommands } from "../commands/use-entry-commands";
import { count } from "../shell/count";
import { useRememberedQuery } from "../shell/list-query";
import { ASSETS_PATH, withQuery } from "../shell/paths";
import { Screen } from "../shell/screen";
import { useShell } from "../shell/shell-context";
import { editFolder, moveToFolder } from "./folder-dialogs";
import styles from "./library.module.css";

/** The asset library. Its folder, search, order, page and view are in its address. */
export function Library(): ReactNode {
  const address = Object.fromEntries(useSearchParams());
  useRememberedQuery(ASSETS_PATH);
  const [typed, setTyped] = useState<string>();
  const folder = entryId.safeParse(address.folder).data ?? null;
  const order = address.order === "title" ? "title" : "newest";
  const query = {
    folder,
    order,
    search: address.search?.slice(0, 200) ?? "",
    page: Number(address.page?.match(/^[1-9]\d{0,5}$/) ?? 1),
  } as const;
  const view = address.view === "list" ? "list" : "grid";
  const answer = useAssets(query);
  const { reload } = answer;
  const folders = answer.outcome?.ok ? answer.outcome.value.folders : [];
  const current = folders.find(({ id }) => id === folder);
  const [selected, setSelected] = useState<readonly string[]>([]);
  const { stages } = useShell();
  const commands = useEntryCommands({ type: ASSET, reload });
  const upload = useUploader();

  function go({
    page,
    ...changes
  }: Pick<AssetQuery, "folder" | "search" | "order" | "page"> & { view?: string }): void {
    const next = withQuery(location.pathname, {
      ...address,
      ...changes,
      page: page && page > 1 ? String(page) : undefined,
    });
    history["folder" in changes ? "pushState" : "replaceState"](null, "", next);
    if ("folder" in changes) setSelected([]);
  }

  async function add(files: File[]): Promise<void> {
    const ids = await upload.assets(files, { folder });
    if (ids.length > 0) toast(`Uploaded ${count(ids.length, "file")}. Visitors get what you publish.`);
  }

  async function removeFolder({ id, parent, name }: Folder): Promise<void> {
    const outcome = await settle(removeFolderAction({ id }));
    if (!outcome.ok) return report(outcome);
    toast(`Removed the folder “${name}”. What it held is here.`);
    go({ folder: parent });
  }

  const moveAction = (subject: Subject): Action => ({
    isDisabled: !commands.may("edit"),
    label: "Move to a folder…",
    icon: FolderInput,
    run: () => moveToFolder(folders, folder, subject).then(finish),
  });
  function finish(handled: Handled): void {
    setSelected((ids) => ids.filter((id) => !handled.includes(id)));
    reload();
  }

  const subject = { ids: [...selected], name: count(selected.length, "asset") };
  const bulk = BULK_COMMANDS.filter(({ verb }) => commands.may(verb)).map((command) => ({
    ...command,
    run: () => command.start(subject, stages).then(finish),
  }));

  const actions = (
    <>
      {current && commands.may("edit") && (
        <ActionMenu
          groups={[
            [
              {
                label: "Rename or move…",
                icon: Pencil,
                run: () => editFolder(folders, current).then(reload),
              },
              commands.may("delete") && {
                label: "Remove the folder",
                icon: Trash2,
                run: () => removeFolder(current),
              },
            ],
          ]}
        >
          <IconButton icon={Ellipsis} label="Actions for this folder" />
        </ActionMenu>
      )}
      {commands.may("edit") && (
        <Button onPress={() => editFolder(folders, { parent: folder }).then(reload)}>
          <FolderPlus /> New folder
        </Button>
      )}
      {commands.may("create") && (
        <Button variant="primary" onPress={() => chooseFiles().then(add)}>
          <Upload /> Upload
        </Button>
      )}
    </>
  );
  const toolbar = (
    <div className={styles.toolbar}>
      {selected.length > 0 ? (
        <>
          <IconButton icon={X} label="Clear the selection" onPress={() => setSelected([])} />
          <strong role="status">{selected.length} selected</strong>
          <ActionMenu placement="bottom start" groups={[[moveAction(subject)], bulk]}>
            <Button>
              Actions <ChevronDown />
            </Button>
          </ActionMenu>
        </>
      ) : (
        <div className={styles.search}>
          <TextInput
            type="search"
            aria-label="Search assets"
            placeholder="Search…"
            value={typed ?? query.search}
            onChange={(search) => (setTyped(search), go({ search }))}
            onBlur={() => setTyped(undefined)}
          />
        </div>
      )}
      <span />
      <Segmented
        label="Order"
        choices={{ newest: "Newest", title: "Title" }}
        value={order}
        onChange={(next) => go({ order: next })}
      />
      <Segmented
        label="View"
        choices={{ grid: "Grid", list: "List" }}
        value={view}
        onChange={(next) => go({ view: next, page: query.page })}
      />
    </div>
  );

  return (
    <Screen title="Assets" actions={actions} above={toolbar}>
      <DropArea className={styles.library} onDrop={add}>
        <AssetBrowser
          {...{ query, answer }}
          layout={view === "list" ? "stack" : "grid"}
          selection={{ ids: selected, onChange: setSelected }}
          onQuery={go}
          onOpen={commands.open}
          menuOf={(row) => (
            <RowMenu
              title={row.title}
              groups={standardActions(commands, row, [], [moveAction(subjectOf(row))])}
            />
          )}
        />
      </DropArea>
    </Screen>
  );
}
