"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { Button } from "#components/ui/button";
import { confirmDanger } from "#components/ui/confirm";
import { toast } from "#components/ui/toast";
import {
  deleteSubmissionsAction,
  retryFormActionsAction,
  startHeldActionsAction,
} from "../actions/submissions";
import { useSend } from "../actions/use-send";
import { count } from "../shell/count";
import { SUBMISSIONS_PATH } from "../shell/paths";
import rows from "../shell/rows.module.css";

export function DeleteSubmissions({
  which,
  total,
}: {
  which: Parameters<typeof deleteSubmissionsAction>[0];
  total: number;
}): ReactNode {
  const router = useRouter();
  const isOne = "id" in which;
  async function remove(): Promise<void> {
    const question = {
      title: `Delete ${isOne ? "this submission" : count(total, "submission")}?`,
      label: "Delete for good",
      text: "The answers and the files go. This can’t be undone.",
    };
    if (!(await confirmDanger(question, () => deleteSubmissionsAction(which)))) return;
    if (isOne) router.push(SUBMISSIONS_PATH);
    else router.refresh();
  }
  return <Button onPress={remove}>{isOne ? "Delete…" : `Delete ${total.toLocaleString("en")}…`}</Button>;
}

export function FormActionCommands({ id, left }: { id: string; left: number }): ReactNode {
  const send = useSend();
  return (
    <span className={rows.commands}>
      <Button
        size="small"
        onPress={() =>
          send(retryFormActionsAction({ id }), () =>
            toast("It is queued. This screen will show how it went."),
          )
        }
      >
        Try now
      </Button>
      <Button
        size="small"
        onPress={() => send(retryFormActionsAction({ id, skip: true, left }), () => toast("It is skipped."))}
      >
        Skip it
      </Button>
    </span>
  );
}

export function StartHeldActions({ id, hasActions }: { id: string; hasActions: boolean }): ReactNode {
  const send = useSend();
  const told = hasActions
    ? "Its actions are queued."
    : "It has no actions. It is queued for any webhook that listens for forms.";
  return (
    <Button size="small" onPress={() => send(startHeldActionsAction({ id }), () => toast(told))}>
      Run the actions
    </Button>
  );
}
