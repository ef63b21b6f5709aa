import { useId, useState, type ReactNode } from "react";
import { FormDialog } from "#components/ui/dialog";
import { FieldFrame } from "#components/ui/field-frame";
import { PagePicker } from "#components/ui/page-picker";
import type { Failure } from "#lib/operations/outcome";

export const NO_PARENT: Failure = {
  code: "invalid",
  message: "Choose the page to put it under.",
  problems: [],
};

export function ParentField(props: { value: string | null; onChange(id: string | null): void }): ReactNode {
  return (
    <FieldFrame label="Under" options={{}} error={undefined} notesId={useId()}>
      <PagePicker {...props} aria-label="Under" />
    </FieldFrame>
  );
}

interface Props {
  title: string;
  submitLabel: string;
  children: ReactNode;
  onSubmit(parent: string): Promise<Failure | undefined>;
  onClose(): void;
}

/** Asks for the page that something should go under. */
export function DestinationDialog({ children, onSubmit, ...props }: Props): ReactNode {
  const [parent, setParent] = useState<string | null>(null);
  return (
    <FormDialog {...props} onSubmit={async () => (parent === null ? NO_PARENT : onSubmit(parent))}>
      <p>{children}</p>
      <ParentField value={parent} onChange={setParent} />
    </FormDialog>
  );
}
