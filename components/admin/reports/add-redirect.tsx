"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { Button } from "#components/ui/button";
import { settle } from "#lib/operations/outcome";
import { createAction } from "../actions/content";
import { report } from "../actions/report";
import { entryPath } from "../shell/paths";

export function AddRedirect({ type, ...data }: { type: string; from: string; website: string }): ReactNode {
  const router = useRouter();
  async function add(): Promise<void> {
    const outcome = await settle(createAction({ type, data, keepDraft: true }));
    if (outcome.ok) router.push(entryPath(outcome.value.id, { field: ["to"] }));
    else report(outcome);
  }
  return (
    <Button size="small" aria-label={`Redirect ${data.from}`} onPress={add}>
      Redirect…
    </Button>
  );
}
