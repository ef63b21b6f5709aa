import { type ReactNode, useState } from "react";
import { ask } from "#components/ui/ask";
import { FormDialog } from "#components/ui/dialog";
import { Segmented } from "#components/ui/segmented";
import { Select } from "#components/ui/select";
import { TextInput } from "#components/ui/text-input";
import { toast } from "#components/ui/toast";
import { type Failure, settle } from "#lib/operations/outcome";
import type { PlanSummary } from "#lib/plans/list-plans";
import { addToPlanAction, listPlansAction, namePlanAction } from "../actions/releases";
import { report } from "../actions/report";
import type { Handled, Subject } from "../commands/subject";
import { confirmChange } from "../impact/confirm-change";
import { type OfferedAction, PLAN_ACTIONS } from "./plan-actions";

const NEW = "new";

interface Answer {
  readonly plan: { readonly id: string; readonly name: string | null };
  readonly action: OfferedAction;
  /** False if the release is scheduled, and the author must first see what it would do. */
  readonly isAdded: boolean;
}

/** Asks which named release some entries should join, and puts them there. */
export async function addToRelease(subject: Subject): Promise<Handled> {
  const plans = await settle(listPlansAction({}));
  if (!plans.ok) {
    report(plans);
    return [];
  }
  const answer = await ask<Answer>((done) => (
    <ReleaseDialog subject={subject} plans={plans.value.filter(({ name }) => name)} onDone={done} />
  ));
  if (!answer) return [];
  const { plan, action, isAdded } = answer;
  if (!isAdded) {
    const outcome = await confirmChange({
      title: `Add ${subject.name} to “${plan.name}”`,
      submitLabel: "Add",
      explanation: "The release is scheduled. This is what it will do, as things stand now.",
      takesAlong: true,
      send: (request) => addToPlanAction({ ...request, id: plan.id, ids: subject.ids, action }),
    });
    if (!outcome?.ok) return (outcome && report(outcome)) ?? [];
  }
  toast(`Added ${subject.name} to “${plan.name}”.`);
  return subject.ids;
}

function ReleaseDialog({
  subject,
  plans,
  onDone,
}: {
  subject: Subject;
  plans: readonly PlanSummary[];
  onDone(answer?: Answer): void;
}): ReactNode {
  const [chosen, setChosen] = useState<string | null>(plans.at(-1)?.id ?? NEW);
  // If adding fails, the next try must not make the release again.
  const [made, setMade] = useState<{ id: string; name: string | null }>();
  const [action, setAction] = useState<OfferedAction>("publish");

  async function submit(fields: FormData): Promise<Failure | undefined> {
    const name = String(fields.get("name")).trim();
    const existing = plans.find(({ id }) => id === chosen) ?? (made?.name === name ? made : undefined);
    const plan = existing ? { ok: true as const, value: existing } : await settle(namePlanAction({ name }));
    if (!plan.ok) return plan;
    if (!existing) setMade(plan.value);
    const added = await settle(addToPlanAction({ id: plan.value.id, ids: subject.ids, action }));
    if (!added.ok) return { ...added, problems: [] };
    onDone({ plan: plan.value, action, isAdded: added.value.isDone });
  }

  const choices = [
    ...plans.map(({ id, title }) => ({ value: id, label: title })),
    { value: NEW, label: "A new release" },
  ];
  return (
    <FormDialog
      title={`Add ${subject.name} to a release`}
      submitLabel="Add"
      onSubmit={submit}
      onClose={() => onDone()}
    >
      {(errorAt) => (
        <>
          {plans.length > 0 && (
            <Select label="Release" choices={choices} value={chosen} onChange={setChosen} />
          )}
          {chosen === NEW && (
            <TextInput
              label="Name"
              help="Of the new release, such as “Spring season”."
              name="name"
              error={errorAt("name")}
              autoFocus
            />
          )}
          <Segmented
            label="What the release does"
            choices={PLAN_ACTIONS}
            value={action}
            onChange={setAction}
          />
        </>
      )}
    </FormDialog>
  );
}
