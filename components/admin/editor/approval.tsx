import Link from "next/link";
import type { ReactNode } from "react";
import { Button } from "#components/ui/button";
import { buttonLook } from "#components/ui/button-look";
import { Notice } from "#components/ui/notice";
import { settle } from "#lib/operations/outcome";
import { report } from "../actions/report";
import { withdrawReviewAction } from "../actions/review";
import { describeReview } from "../review/describe";
import { reviewPath } from "../shell/paths";
import { useEditor } from "./editor-context";

/** How the last request for approval stands. */
export function ApprovalNotice(): ReactNode {
  const { approval, view } = useEditor();
  const { review, mayBePublished } = approval.state ?? {};
  if (!review || (review.state !== "waiting" && view.saved.status === "published" && mayBePublished))
    return null;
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
        {!review.isCurrent &&
          (review.changedLinked
            ? `“${review.changedLinked}”, which goes out with it, has changed since. That needs approval again.`
            : "The draft has changed since, and needs approval again.")}
      </p>
    </Notice>
  );
}
