import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { toast } from "#components/ui/toast";
import { newId } from "#lib/content/ids";
import type { Values } from "#lib/fields/contract";
import type { FieldDescriptors } from "#lib/fields/descriptors";
import { type Failure, settle } from "#lib/operations/outcome";
import { addRedirectAction } from "../actions/redirects";
import { ActionDialog } from "../apps/action-dialog";
import { entryPath } from "../shell/paths";
import { useReleaseToast } from "../shell/use-release-toast";

export interface Props {
  fields: FieldDescriptors;
  initial: { readonly from: string; readonly website: string };
  onClose(): void;
}

/** The form of a new redirect. Nothing is stored until it is saved. */
export function RedirectDialog({ fields, initial, onClose }: Props): ReactNode {
  const router = useRouter();
  const toastRelease = useReleaseToast();
  const [id] = useState(newId);

  async function submit(data: Values): Promise<Failure | undefined> {
    const outcome = await settle(addRedirectAction({ id, data }));
    if (!outcome.ok) {
      const problems = outcome.problems.map((one) => (one.entry === id ? { ...one, entry: undefined } : one));
      return { ...outcome, problems };
    }
    const { title, isPublished } = outcome.value;
    (isPublished ? toastRelease : toast)(
      isPublished
        ? `Saved and published the redirect from ${title}.`
        : `Saved the redirect from ${title} as a draft. It works once it is published.`,
      { action: { label: "Open", run: () => router.push(entryPath(id)) } },
    );
  }

  const filled = Object.entries(fields).map(([name, field]) => [
    name,
    { ...field, options: { ...field.options, default: (initial as Values)[name] } },
  ]);
  const action = {
    key: "redirect",
    label: "Save the redirect",
    icon: null,
    isForRows: false,
    fields: Object.fromEntries(filled),
  };
  return <ActionDialog action={action} name={undefined} submit={submit} onDone={onClose} />;
}
