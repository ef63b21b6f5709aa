import { toast } from "#components/ui/toast";
import { settle } from "#lib/operations/outcome";
import type { StageDelivery } from "#lib/replication/delivery";
import { describeDelivery, isDelivered, isUnderWay } from "#lib/replication/describe-delivery";
import { readDeliveryAction } from "../actions/replication";
import { useShell } from "./shell-context";

const POLL_MS = 400;
const WAIT_MS = 7000;

type ToastOptions = NonNullable<Parameters<typeof toast>[1]>;

interface Options extends Pick<ToastOptions, "action"> {
  /** The stage that the message speaks of. Without it, every stage counts. */
  readonly stage?: { readonly key: string } | undefined;
}

/** Like `toast`, for the message that follows a release. It is shown once the instances have made it true. */
export function useReleaseToast(): (message: string, options?: Options) => void {
  const { stages } = useShell();
  return (message, { stage, action } = {}) => {
    const isSent = stages.some(({ key, hasInstances }) => hasInstances && (!stage || stage.key === key));
    if (isSent) void followDelivery(message, { stage, action });
    else toast(message, { action });
  };
}

async function followDelivery(message: string, { stage, action }: Options): Promise<void> {
  toast("Sending the change…");
  const deadline = Date.now() + WAIT_MS;
  let known: readonly StageDelivery[] = [];
  do {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    const releases = Object.fromEntries(known.map(({ key, release }) => [key, release]));
    const outcome = await settle(readDeliveryAction({ stage: stage?.key, releases }));
    if (!outcome.ok) {
      const text = `The change is queued, but it is not known whether visitors see it. ${outcome.message}`;
      return toast(text, { isError: true });
    }
    known = outcome.value;
  } while (isUnderWay(known) && Date.now() < deadline);
  toast(describeDelivery(message, known), isDelivered(known) ? { action } : { isError: true });
}
