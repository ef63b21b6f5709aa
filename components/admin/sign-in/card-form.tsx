import { useSyncExternalStore, type ReactNode } from "react";
import { Button } from "#components/ui/button";
import { FieldStack } from "#components/ui/field-frame";
import { useSubmission, type Submission, type Submit } from "#components/ui/form";

interface Props {
  submitLabel: string;
  onSubmit: Submit;
  children(errorAt: Submission["errorAt"]): ReactNode;
}

const never = (): (() => void) => () => undefined;

export function CardForm({ submitLabel, onSubmit, children }: Props): ReactNode {
  const submission = useSubmission(onSubmit);
  // Sent before its script has loaded, the form would only reload the page.
  const isHydrated = useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
  return (
    <form method="post" noValidate onSubmit={submission.onSubmit}>
      <FieldStack>
        {submission.notice}
        {children(submission.errorAt)}
        <Button type="submit" variant="primary" isDisabled={!isHydrated} isPending={submission.isPending}>
          {submitLabel}
        </Button>
      </FieldStack>
    </form>
  );
}
