import type { ReactNode } from "react";
import { FormDialog } from "#components/ui/dialog";
import type { Submit } from "#components/ui/form";

export function UnpublishDialog({
  title,
  ...props
}: {
  title: string;
  onSubmit: Submit;
  onClose(): void;
}): ReactNode {
  return (
    <FormDialog {...props} title={`Unpublish “${title}”?`} submitLabel="Unpublish" isDangerous>
      <p>
        Visitors stop seeing this page and any pages below it. The drafts stay, and can be published again.
      </p>
    </FormDialog>
  );
}
