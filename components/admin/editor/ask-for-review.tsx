import { type ReactNode, useState } from "react";
import { ask } from "#components/ui/ask";
import { FormDialog } from "#components/ui/dialog";
import { Notice } from "#components/ui/notice";
import { Select } from "#components/ui/select";
import { TextInput } from "#components/ui/text-input";
import { toast } from "#components/ui/toast";
import type { DraftState } from "#lib/content/draft-state";
import { type Failure, settle } from "#lib/operations/outcome";
import { report } from "../actions/report";
import { listReviewersAction, requestReviewAction } from "../actions/review";
import { count } from "../shell/count";

/** Asks who is to review a draft, and sends the request. */
export async function askForReview(
  id: string,
  { title, revision }: Pick<DraftState, "title" | "revision">,
): Promise<void> {
  const outcome = await settle(listReviewersAction({ id }));
  if (!outcome.ok) return report(outcome);
  await ask((done) => (
    <RequestDialog {...{ id, title, revision }} reviewers={outcome.value} onClose={done} />
  ));
}

function RequestDialog({
  id,
  title,
  revision,
  reviewers,
  onClose,
}: {
  id: string;
  title: string;
  revision: string;
  reviewers: readonly { id: string; name: string }[];
  onClose(): void;
}): ReactNode {
  const [reviewer, setReviewer] = useState<string | null>("anyone");
  async function submit(fields: FormData): Promise<Failure | void> {
    const message = String(fields.get("message"));
    const outcome = await settle(
      requestReviewAction({
        id,
        message,
        baseRevision: revision,
        reviewer: reviewers.find((one) => one.id === reviewer)?.id,
      }),
    );
    if (!outcome.ok) return outcome;
    toast(`Asked ${count(outcome.value.notified, "reviewer")} to approve “${title}”.`);
    onClose();
  }
  return (
    <FormDialog
      title={`Ask for approval of “${title}”`}
      submitLabel="Ask"
      onSubmit={submit}
      onClose={onClose}
    >
      {(errorAt) => (
        <>
          {reviewers.length === 0 && (
            <Notice tone="warning">
              Nobody else may approve this yet. An administrator can allow a role to.
            </Notice>
          )}
          <Select
            label="Reviewer"
            choices={[
              { value: "anyone", label: "Anyone who may approve it" },
              ...reviewers.map((one) => ({ value: one.id, label: one.name })),
            ]}
            value={reviewer}
            onChange={setReviewer}
          />
          <TextInput label="Message" name="message" multiline error={errorAt("message")} />
        </>
      )}
    </FormDialog>
  );
}
