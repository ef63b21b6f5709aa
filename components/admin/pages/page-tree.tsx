"use client";

import { Globe, Plus } from "lucide-react";
import { useRouter, useSearchParams } from "next/navigation";
import { startTransition, useState, type ReactNode } from "react";
import { Button } from "#components/ui/button";
import { EmptyState } from "#components/ui/empty-state";
import type { PageList, PageRow } from "#lib/pages/list-pages";
import { PAGE, WEBSITE } from "#lib/pages/page-data";
import { listChildrenAction } from "../actions/content";
import { useEntryCommands } from "../commands/use-entry-commands";
import { pagePath } from "../shell/paths";
import { Screen } from "../shell/screen";
import { useShell } from "../shell/shell-context";
import { EntryTree } from "../tree/entry-tree";
import { useTree } from "../tree/use-tree";
import type { LayoutChoice } from "./new-page-dialog";
import { PageDialog, type OpenDialog } from "./page-dialog";
import { PageRowContent } from "./page-row";

interface Props {
  lists: readonly PageList[];
  layouts: readonly LayoutChoice[];
  /** The id of a page to point out. */
  shown: string | undefined;
}

export function PageTree({ lists, layouts, shown }: Props): ReactNode {
  const router = useRouter();
  const tree = useTree("pages", lists, (wanted) => listChildrenAction({ lists: wanted }));
  const commands = useEntryCommands({ type: PAGE, isPages: true, reload: tree.reload });
  const [firstWebsite] = tree.listOf(null)?.rows ?? [];
  const [opened, setDialog] = useState<OpenDialog>();
  // `?new=` asks for a new page, and leaves the address with its dialog. So it can ask again.
  const isAsked = useSearchParams().has("new");
  const dialog: OpenDialog | undefined = isAsked ? { kind: "new", parent: firstWebsite?.id ?? null } : opened;

  function close(): void {
    setDialog(undefined);
    if (!isAsked) return;
    const url = new URL(location.href);
    url.searchParams.delete("new");
    history.replaceState(null, "", url);
  }

  const onCreated = (id: string): void =>
    startTransition(() => router[isAsked ? "replace" : "push"](pagePath(id)));

  const contentOf = (page: PageRow, siblings: readonly PageRow[]): ReactNode => {
    const templateOf = layouts.find(({ value }) => value === page.layout)?.templateOf;
    return <PageRowContent {...{ page, siblings, templateOf, commands }} onOpen={setDialog} />;
  };

  const newWebsite = useShell().may("create", WEBSITE) && (
    <Button
      variant={firstWebsite ? "plain" : "primary"}
      onPress={() => setDialog({ kind: "new", parent: null })}
    >
      New website
    </Button>
  );
  const newPage = firstWebsite && commands.may("create") && (
    <Button variant="primary" onPress={() => setDialog({ kind: "new", parent: firstWebsite.id })}>
      <Plus /> New page
    </Button>
  );

  return (
    <Screen
      title="Pages"
      actions={
        firstWebsite && (
          <>
            {newWebsite}
            {newPage}
          </>
        )
      }
    >
      {firstWebsite ? (
        <EntryTree
          label="Pages"
          {...{ tree, shown, contentOf }}
          onOpen={({ id }) => router.push(pagePath(id))}
          kindOf={({ type }) => type}
          // Only a page goes into something, and beside a website goes only a website.
          canDrop={(isKind, target, isInside) =>
            commands.may("edit") && isKind(isInside ? PAGE : target.type)
          }
          onMove={(page, parent, position) => commands.move(page, { parent, position: position ?? "last" })}
        />
      ) : (
        <EmptyState icon={Globe} title="No website yet" action={newWebsite}>
          A website is the home page, and every other page goes below it.
        </EmptyState>
      )}
      {dialog && <PageDialog {...{ dialog, tree, commands, layouts, onCreated }} onClose={close} />}
    </Screen>
  );
}
