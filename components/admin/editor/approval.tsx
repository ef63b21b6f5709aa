import Link from "next/link";
import { type ReactNode, useState } from "react";
import { ask } from "#components/ui/ask";
import { Button } from "#components/ui/button";
import { buttonLook } from "#components/ui/button-look";
import { FormDialog } from "#components/ui/dialog";
import { Notice } from "#components/ui/notice";
import { Select } from "#components/ui/select";
import { TextInput } from "#components/ui/text-input";
import { toast } from "#components/ui/toast";
import type { DraftState } from "#lib/content/draft-state";
import { type Failure, settle } from "#lib/operations/outcome";
import { report } from "../actions/report";
import { listReviewersAction, requestReviewAction, withdrawReviewAction } from "../actions/review";
import { describeReview } from "../review/describe";
import { count } from "../shell/count";
import { reviewPath } from "../shell/paths";
import { useEditor } from "./editor-context";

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

/** How the last request for approval stands. */
export function ApprovalNotice(): ReactNode {
  const { approval, view } = useEditor();
  const { review, mayBePublished } = approval.state ?? {};
  if (!review || (review.state !== "waiting" && view.saved.status === "published")) return null;
  if (review.state === "approved" && mayBePublished && !review.isCurrent) return null;
  const withdraw = async (): Promise<void> => {
    const outcome = await settle(withdrawReviewAction({ id: review.id }));
    if (!outcome.ok) report(outcome);
    approval.reload();
  };
  const action =
    review.state === "waiting" ? (
      <Button size="small" onPress={withdraw}>
        Withdraw
      </Button>
    ) : (
      <Link href={reviewPath(review.id)} prefetch={false} className={buttonLook({ size: "small" })}>
        Open
      </Link>
    );
  return (
    <Notice tone={review.state === "sent-back" ? "warning" : "info"} action={action}>
      <p>
        {describeReview(review)}. {review.note && <q dir="auto">{review.note}</q>}{" "}
        {!review.isCurrent && "The draft has changed since, and needs approval again."}
      </p>
    </Notice>
  );
}
