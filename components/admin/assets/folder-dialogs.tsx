import { type ReactNode, useState } from "react";
import { ask } from "#components/ui/ask";
import { trailOf } from "#components/ui/assets/asset-browser";
import { FormDialog } from "#components/ui/dialog";
import { Select } from "#components/ui/select";
import { TextInput } from "#components/ui/text-input";
import type { Folder } from "#lib/assets/folders";
import { createFormBase } from "#lib/editing/form-base";
import { type Outcome, settle } from "#lib/operations/outcome";
import { fileAwayAction, saveFolderAction } from "../actions/assets";
import type { Handled, Subject } from "../commands/subject";

const TOP = "top";

interface Props {
  title: string;
  submitLabel: string;
  folders: readonly Folder[];
  folder: string | null;
  /** With one, the dialog asks for a name too. */
  name?: string;
  send(folder: string | null, name: string): Promise<Outcome<unknown>>;
}

function FolderDialog({
  folders,
  name,
  send,
  onDone,
  ...props
}: Props & { onDone(isSent?: true): void }): ReactNode {
  const [folder, setFolder] = useState(props.folder);
  const choices = folders
    .map(({ id }) => ({
      value: id,
      label: trailOf(folders, id)
        .map((step) => step.name)
        .join(" / "),
    }))
    .sort((a, b) => a.label.localeCompare(b.label));
  return (
    <FormDialog
      {...props}
      onClose={() => onDone()}
      onSubmit={async (fields) => {
        const outcome = await settle(send(folder, String(fields.get("name"))));
        return outcome.ok ? onDone(true) : outcome;
      }}
    >
      {(errorAt) => (
        <>
          {name !== undefined && (
            <TextInput label="Name" name="name" defaultValue={name} error={errorAt("name")} autoFocus />
          )}
          <Select
            label="In the folder"
            choices={[{ value: TOP, label: "All assets" }, ...choices]}
            value={folder ?? TOP}
            onChange={(id) => setFolder(id === TOP ? null : id)}
          />
        </>
      )}
    </FormDialog>
  );
}

const show = (props: Props): Promise<true | undefined> =>
  ask<true>((done) => <FolderDialog {...props} onDone={done} />);

/** Makes a folder or, with an id, renames and moves one. */
export function editFolder(
  folders: readonly Folder[],
  { id, parent, name = "" }: Partial<Folder> & Pick<Folder, "parent">,
): Promise<unknown> {
  const form = createFormBase({ parent, name });
  return show({
    ...{ folders, name, folder: parent },
    title: id ? `Rename or move “${name}”` : "New folder",
    submitLabel: id ? "Save" : "Create",
    send: (folder, typed) => {
      const values = { parent: folder, name: typed };
      return form.send(values, (base) => saveFolderAction({ id, ...values, base: id ? base : undefined }));
    },
  });
}

export async function moveToFolder(
  folders: readonly Folder[],
  from: string | null,
  { ids, name }: Subject,
): Promise<Handled> {
  const isMoved = await show({
    folders,
    folder: from,
    title: `Move ${name}`,
    submitLabel: "Move",
    send: (folder) => fileAwayAction({ ids, folder }),
  });
  return isMoved ? ids : [];
}
