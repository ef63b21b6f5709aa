import type { ReactNode } from "react";
import { FormDialog } from "#components/ui/dialog";
import { TextInput } from "#components/ui/text-input";
import { WEBSITE } from "#lib/pages/page-data";
import { DestinationDialog } from "./destination-dialog";
import { NewPageDialog, type LayoutChoice } from "./new-page-dialog";
import { UnpublishDialog } from "./unpublish-dialog";
import type { Attempt, PageCommands } from "./use-page-commands";
import type { Tree } from "./use-tree";

export type OpenDialog =
  | { readonly kind: "new"; readonly parent: string | null }
  | { readonly kind: "rename" | "move" | "unpublish" | "delete"; readonly page: string };

interface Props {
  dialog: OpenDialog;
  tree: Tree;
  commands: PageCommands;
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

  switch (dialog.kind) {
    case "rename":
      return (
        <FormDialog
          title={`Rename “${page.title}”`}
          submitLabel="Rename"
          onClose={onClose}
          onSubmit={(fields) =>
            closeAfter(commands.rename(page, String(fields.get("title")), fields.get("slug")?.toString()))
          }
        >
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
    case "move":
      return (
        <DestinationDialog
          title={`Move “${page.title}”`}
          submitLabel="Move"
          onClose={onClose}
          onSubmit={(parent) => closeAfter(commands.move(page, parent, "last"))}
        >
          The pages below it go with it. Visitors see no change until you publish the move.
        </DestinationDialog>
      );
    case "unpublish":
      return (
        <UnpublishDialog
          title={page.title}
          onClose={onClose}
          onSubmit={() => closeAfter(commands.unpublish(page))}
        />
      );
    case "delete":
      return (
        <FormDialog
          title={`Delete “${page.title}”?`}
          submitLabel="Delete"
          isDangerous
          onClose={onClose}
          onSubmit={() => closeAfter(commands.remove(page))}
        >
          <p>
            {page.hasChildren ? "It goes to the trash with every page below it" : "It goes to the trash"}
            {page.status !== "draft" && ", and visitors stop seeing it at once"}. You can restore it from
            there.
          </p>
        </FormDialog>
      );
  }
}
