"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { Button } from "#components/ui/button";
import { type Shown, useEntryCommands } from "../commands/use-entry-commands";

/** The command names the draft's revision, so an edit that came after this screen is refused. */
export function PublishApprovedButton({ type, entry }: { type: string; entry: Shown }): ReactNode {
  const commands = useEntryCommands({ type, reload: useRouter().refresh });
  return (
    <Button variant="primary" onPress={() => commands.publish(entry)}>
      Publish
    </Button>
  );
}
