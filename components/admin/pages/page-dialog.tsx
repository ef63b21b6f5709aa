import type { ReactNode } from "react";
import { FormDialog } from "#components/ui/dialog";
import { TextInput } from "#components/ui/text-input";
import { toast } from "#components/ui/toast";
import type { PageRow } from "#lib/pages/list-pages";
import { WEBSITE } from "#lib/pages/page-data";
import { updateAction } from "../actions/content";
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
  onClose(): void;
}

/** The dialog that is open over the tree. It looks its page up anew, so a retry after a conflict has the new revision. */
export function PageDialog({ dialog, tree, commands, layouts, onClose }: Props): ReactNode {
  if (dialog.kind === "new")
    return <NewPageDialog parent={dialog.parent} layouts={layouts} onClose={onClose} />;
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

  const rename = (fields: FormData): Attempt => {
    const change = { slug: fields.get("slug")?.toString(), data: { title: fields.get("title") } };
    const request = updateAction({ id: page.id, baseRevision: page.revision, ...change });
    return closeAfter(commands.attempt(request, (draft) => toast(`Renamed to “${draft.title}”.`)));
  };
  return (
    <FormDialog title={`Rename “${page.title}”`} submitLabel="Rename" onClose={onClose} onSubmit={rename}>
      {(errorAt) => (
        <>
          <TextInput label="Title" name="title" defaultValue={page.title} autoFocus />
          {page.type !== WEBSITE && (
            <TextInput
              label="Slug"
              name="slug"
              defaultValue={page.slug}
              error={errorAt("slug")}
              help="Once this is published, the old address redirects to the new one."
            />
          )}
        </>
      )}
    </FormDialog>
  );
}
