"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { ask } from "#components/ui/ask";
import { Button } from "#components/ui/button";
import { Checkbox } from "#components/ui/checkbox";
import { confirmDanger } from "#components/ui/confirm";
import { FormDialog } from "#components/ui/dialog";
import { toast } from "#components/ui/toast";
import { settle } from "#lib/operations/outcome";
import type { Health } from "#lib/replication/status";
import {
  askOfInstanceAction,
  cancelReleaseAction,
  dismissClashAction,
  retryClashAction,
} from "../actions/replication";
import { useSend } from "../actions/use-send";
import rows from "../shell/rows.module.css";

const REQUESTS = {
  retry: { label: "Retry now", told: "will be tried again" },
  verify: {
    label: "Verify",
    told: "will be compared with the author, and whatever differs will be repaired",
  },
  repair: { label: "Repair", told: "will be sent everything again. Visitors will see no gap" },
};

export function InstanceCommands({
  id,
  health,
  isPaused,
}: {
  id: string;
  health: Health;
  isPaused: boolean;
}): ReactNode {
  const router = useRouter();
  const send = useSend();
  const offered =
    health === "down" || health === "held" || health === "new"
      ? (["retry"] as const)
      : (["verify", "repair"] as const);
  const decide = (): Promise<void> =>
    ask((done) => <DecisionDialog id={id} onClose={done} />).then(router.refresh);
  return (
    <div className={rows.commands}>
      {health === "conflict" ? (
        <Button size="small" isDisabled={isPaused} onPress={decide}>
          Decide…
        </Button>
      ) : (
        offered.map((request) => (
          <Button
            key={request}
            size="small"
            isDisabled={isPaused && request !== "retry"}
            onPress={() =>
              send(askOfInstanceAction({ id, request }), () =>
                toast(
                  `${id} ${REQUESTS[request].told}.${isPaused ? " No release is sent while sending is paused." : ""}`,
                ),
              )
            }
          >
            {REQUESTS[request].label}
          </Button>
        ))
      )}
    </div>
  );
}

function DecisionDialog({ id, onClose }: { id: string; onClose(): void }): ReactNode {
  const [isKeeping, setKeeping] = useState(true);
  return (
    <FormDialog
      title={`Overwrite ${id}?`}
      submitLabel="Overwrite"
      closeLabel="Leave it as it is"
      isDangerous
      onClose={onClose}
      onSubmit={async () => {
        const outcome = await settle(
          askOfInstanceAction({ id, request: isKeeping ? "hand-back" : "overwrite" }),
        );
        return outcome.ok ? onClose() : outcome;
      }}
    >
      <p>
        It will show what this author has published, and lose whatever else it shows. If there is a newer
        backup of the author, restore that instead.
      </p>
      <Checkbox isSelected={isKeeping} onChange={setKeeping}>
        First take its members, and the entries that visitors edit, into this author
      </Checkbox>
    </FormDialog>
  );
}

export function CancelRelease({ number, stage }: { number: number; stage: string }): ReactNode {
  const send = useSend();
  return (
    <Button
      size="small"
      aria-label={`Cancel release ${number}`}
      onPress={() =>
        send(cancelReleaseAction({ number, stage }), () =>
          toast(`Cancelled release ${number}. The drafts stay as they are.`),
        )
      }
    >
      Cancel
    </Button>
  );
}

export function ClashCommands({
  id,
  title,
  canRetry,
}: {
  id: string;
  title: string;
  canRetry: boolean;
}): ReactNode {
  const router = useRouter();
  const send = useSend();
  const retry = (): Promise<void> =>
    send(retryClashAction({ id }), (reason) =>
      toast(reason ?? `Took “${title}”.`, { isError: reason !== undefined }),
    );
  const question = {
    title: `Discard “${title}”?`,
    label: "Discard",
    text: "This is the only copy of what is listed. It can’t be brought back.",
  };
  return (
    <span className={rows.commands}>
      {canRetry && (
        <Button size="small" onPress={retry}>
          Try again
        </Button>
      )}
      <Button
        size="small"
        onPress={() => confirmDanger(question, () => dismissClashAction({ id })).then(router.refresh)}
      >
        Discard…
      </Button>
    </span>
  );
}
