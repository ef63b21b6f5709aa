"use client";

import { Plus, Undo2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useTransition } from "react";
import { ask } from "#components/ui/ask";
import { Button } from "#components/ui/button";
import { FormDialog } from "#components/ui/dialog";
import { TextInput } from "#components/ui/text-input";
import { toast } from "#components/ui/toast";
import { settle } from "#lib/operations/outcome";
import type { Plan } from "#lib/plans/plan";
import { namePlanAction, rollBackAction } from "../actions/releases";
import { report } from "../actions/report";
import { planPath, releasePath } from "../shell/paths";

/** Asks for the name of a new release, or for another one, and gives the release. */
export function askForName(plan?: Pick<Plan, "id" | "name">): Promise<Plan | undefined> {
  return ask<Plan>((done) => (
    <FormDialog
      title={plan ? "Rename the release" : "New release"}
      submitLabel={plan ? "Rename" : "Create"}
      onClose={done}
      onSubmit={async (fields) => {
        const outcome = await settle(namePlanAction({ id: plan?.id, name: String(fields.get("name")) }));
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
  const [isPending, startTransition] = useTransition();

  async function rollBack(): Promise<void> {
    const outcome = await settle(rollBackAction({ number, stage }));
    if (!outcome.ok) return report(outcome);
    if (outcome.value.number === null) return toast("Everything is as it was before this release already.");
    toast(`Rolled back release ${number}. To undo that, roll this one back.`);
    router.push(releasePath(outcome.value.number, stage));
  }

  return (
    <Button isPending={isPending} onPress={() => startTransition(rollBack)}>
      <Undo2 /> Roll back
    </Button>
  );
}
