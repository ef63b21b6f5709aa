import { type ReactNode, useState } from "react";
import { FormDialog } from "#components/ui/dialog";
import { TextInput } from "#components/ui/text-input";
import { toast } from "#components/ui/toast";
import { tidySlug } from "#lib/content/slugs";
import { createFormBase } from "#lib/editing/form-base";
import type { PageRow } from "#lib/pages/list-pages";
import { WEBSITE } from "#lib/pages/page-data";
import { renamePageAction } from "../actions/pages";
import type { Attempt, EntryCommands } from "../commands/use-entry-commands";
import type { Tree } from "../tree/use-tree";
import { DestinationDialog } from "./destination-dialog";
import { NewPageDialog, type LayoutChoice } from "./new-page-dialog";

export type OpenDialog =
  | { readonly kind: "new"; readonly parent: string | null }
  | { readonly kind: "rename" | "move"; readonly page: string };

interface Props {
  dialog: OpenDialog;
  tree: Tree<PageRow>;
  commands: EntryCommands;
  layouts: readonly LayoutChoice[];
  onCreated(id: string): void;
  onClose(): void;
}

/** The dialog that is open over the tree. It looks its page up anew, so a retry after a conflict has the new revision. */
export function PageDialog({ dialog, tree, commands, layouts, onCreated, onClose }: Props): ReactNode {
  if (dialog.kind === "new")
    return <NewPageDialog parent={dialog.parent} {...{ layouts, onCreated, onClose }} />;
  const page = tree.rowOf(dialog.page);
  if (!page) return null;
  const closeAfter = async (attempt: Attempt): Attempt => (await attempt) ?? void onClose();

  if (dialog.kind === "move") {
    return (
      <DestinationDialog
        title={`Move “${page.title}”`}
        submitLabel="Move"
        onClose={onClose}
        onSubmit={(parent) => closeAfter(commands.tryMove(page, { parent, position: "last" }))}
      >
        The pages below it go with it. Visitors see no change until you publish the move.
      </DestinationDialog>
    );
  }

  return <RenameDialog page={page} commands={commands} onClose={onClose} />;
}

function RenameDialog({
  page,
  commands,
  onClose,
}: { page: PageRow } & Pick<Props, "commands" | "onClose">): ReactNode {
  const [form] = useState(() =>
    createFormBase<{ title: string; slug?: string }>({ title: page.title, slug: page.slug }),
  );
  const rename = async (fields: FormData): Attempt => {
    const change = { slug: fields.get("slug")?.toString(), title: String(fields.get("title")) };
    const request = form.send(change, (base) =>
      renamePageAction({ id: page.id, baseRevision: page.revision, ...change, base }),
    );
    return (
      (await commands.attempt(request, (draft) => toast(`Renamed to “${draft.title}”.`))) ?? void onClose()
    );
  };
  return (
    <FormDialog title={`Rename “${page.title}”`} submitLabel="Rename" onClose={onClose} onSubmit={rename}>
      {(errorAt) => (
        <>
          <TextInput
            label="Title"
            name="title"
            defaultValue={page.title}
            error={errorAt("title")}
            autoFocus
          />
          {page.type !== WEBSITE && <SlugInput initial={page.slug} error={errorAt("slug")} />}
        </>
      )}
    </FormDialog>
  );
}

function SlugInput({ initial, error }: { initial: string; error: string | undefined }): ReactNode {
  const [slug, setSlug] = useState(initial);
  return (
    <TextInput
      label="Slug"
      name="slug"
      value={slug}
      error={error}
      help="Once this is published, the old address redirects to the new one."
      onChange={setSlug}
      onBlur={() => setSlug(tidySlug(slug))}
    />
  );
}
