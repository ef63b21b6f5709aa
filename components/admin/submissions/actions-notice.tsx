import type { ReactNode } from "react";
import { Notice } from "#components/ui/notice";
import { findByKey } from "#lib/fields/field-set";
import { formsOf } from "#lib/forms/forms-of";
import type { SubmissionDetail } from "#lib/forms/submissions";
import type { Model } from "#lib/model/model";
import { NextAttempt } from "../jobs/next-attempt";
import { FormActionCommands, Refresher, StartHeldActions } from "../lazy";

/** Says how a submission's actions stand, unless all have run. */
export function ActionsNotice({
  submission,
  model,
}: {
  submission: SubmissionDetail;
  model: Model;
}): ReactNode {
  const { id, actions, error, isHeld, nextAttempt } = submission;
  const declared = formsOf(model)?.actions.map((action) => action.model) ?? [];
  const labels = actions.map(({ type }) => findByKey(declared, type)?.label ?? String(type));
  if (isHeld) {
    return (
      <Notice tone="info" action={<StartHeldActions id={id} hasActions={labels.length > 0} />}>
        <p>It counts as a test, so no action has run and no webhook was called.</p>
        {labels.length > 0 && <p>Its actions: {labels.join(", ")}.</p>}
      </Notice>
    );
  }
  if (labels.length === 0) return null;
  return (
    <Notice
      tone={error ? "warning" : "info"}
      action={error && <FormActionCommands id={id} left={actions.length} />}
    >
      <Refresher />
      {error && (
        <p>
          “{labels[0]}” failed. {error} <NextAttempt at={nextAttempt} />
        </p>
      )}
      <p>Still to do: {labels.join(", ")}.</p>
    </Notice>
  );
}
