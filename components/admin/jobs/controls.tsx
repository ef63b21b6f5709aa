"use client";

import { useRouter } from "next/navigation";
import { type ReactNode } from "react";
import { Button } from "#components/ui/button";
import { toast } from "#components/ui/toast";
import { settle } from "#lib/operations/outcome";
import { retryRunAction, runJobNowAction } from "../actions/apps";
import { report } from "../actions/report";
import { useSend } from "../actions/use-send";
import { JOBS_PATH } from "../shell/paths";

export function RunNow({
  job,
  label,
  text = "Run now",
}: {
  job: string;
  label: string;
  text?: string;
}): ReactNode {
  const router = useRouter();

  async function run(): Promise<void> {
    const outcome = await settle(runJobNowAction({ job }));
    if (!outcome.ok) return report(outcome);
    toast(`“${label}” is queued.`, {
      action: { label: "Show runs", run: () => router.push(`${JOBS_PATH}?tab=runs`) },
    });
  }

  return (
    <Button aria-label={`${text}: ${label}`} onPress={run}>
      {text}
    </Button>
  );
}

export function RetryRun({ id, label }: { id: string; label: string }): ReactNode {
  const send = useSend();
  return (
    <Button
      aria-label={`Try again: ${label}`}
      onPress={() =>
        send(retryRunAction({ id }), () => toast(`“${label}” is queued again, with the same data.`))
      }
    >
      Try again
    </Button>
  );
}
