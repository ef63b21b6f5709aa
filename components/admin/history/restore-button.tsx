"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useTransition } from "react";
import { Button } from "#components/ui/button";
import { toast } from "#components/ui/toast";
import { settle } from "#lib/operations/outcome";
import { restoreRevisionAction } from "../actions/history";
import { report } from "../actions/report";
import { entryPath } from "../shell/paths";

export function RestoreButton(input: { id: string; revision: string; baseRevision: string }): ReactNode {
  const router = useRouter();
  const [isPending, startTransition] = useTransition();

  async function restore(): Promise<void> {
    const outcome = await settle(restoreRevisionAction(input));
    if (!outcome.ok) return (report(outcome), router.refresh());
    toast("Restored as a new draft. The one before it is in the history.");
    router.push(entryPath(input.id));
  }

  return (
    <Button
      variant="primary"
      isPending={isPending}
      isDisabled={input.revision === input.baseRevision}
      onPress={() => startTransition(restore)}
    >
      Restore this version
    </Button>
  );
}
