"use client";

import { Plus, Undo2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useTransition } from "react";
import { ask } from "#components/ui/ask";
import { Button } from "#components/ui/button";
import { FormDialog } from "#components/ui/dialog";
import { TextInput } from "#components/ui/text-input";
import { toast } from "#components/ui/toast";
import { createFormBase } from "#lib/editing/form-base";
import type { Plan } from "#lib/plans/plan";
import { namePlanAction, rollBackAction } from "../actions/releases";
import { report } from "../actions/report";
import { confirmChange } from "../impact/confirm-change";
import { planPath, releasePath } from "../shell/paths";
import { useReleaseToast } from "../shell/use-release-toast";

/** Asks for the name of a new release, or for another one, and gives the release. */
export function askForName(plan?: Pick<Plan, "id" | "name">): Promise<Plan | undefined> {
  const form = createFormBase({ name: plan?.name ?? "" });
  return ask<Plan>((done) => (
    <FormDialog
      title={plan ? "Rename the release" : "New release"}
      submitLabel={plan ? "Rename" : "Create"}
      onClose={done}
      onSubmit={async (fields) => {
        const name = String(fields.get("name"));
        const outcome = await form.send({ name }, (base) => namePlanAction({ id: plan?.id, name, base }));
        return outcome.ok ? done(outcome.value) : outcome;
      }}
    >
      {(errorAt) => (
        <TextInput
          label="Name"
          name="name"
          defaultValue={plan?.name ?? ""}
          error={errorAt("name")}
          autoFocus
        />
      )}
    </FormDialog>
  ));
}

export function NewReleaseButton(): ReactNode {
  const router = useRouter();
  return (
    <Button
      variant="primary"
      onPress={() => askForName().then((plan) => plan && router.push(planPath(plan.id)))}
    >
      <Plus /> New release
    </Button>
  );
}

export function RollBackButton({ number, stage }: { number: number; stage: string }): ReactNode {
  const router = useRouter();
  const toastRelease = useReleaseToast();
  const [isPending, startTransition] = useTransition();

  async function rollBack(): Promise<void> {
    const outcome = await confirmChange({
      title: `Roll back release ${number}?`,
      submitLabel: "Roll back",
      explanation: "Visitors get what they saw before it. Drafts stay as they are.",
      send: (request) => rollBackAction({ ...request, number, stage }),
    });
    if (!outcome) return;
    if (!outcome.ok) return report(outcome);
    const { result, changedStages } = outcome.value;
    if (changedStages.length === 0) return toast("Everything is as it was before this release already.");
    if (result.number === null) return toastRelease(`Rolled back release ${number} on the other stages.`);
    toastRelease(`Rolled back release ${number}. To undo that, roll this one back.`);
    router.push(releasePath(result.number, stage));
  }

  return (
    <Button isPending={isPending} onPress={() => startTransition(rollBack)}>
      <Undo2 /> Roll back
    </Button>
  );
}
