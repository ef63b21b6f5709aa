import { isToastShown, toast } from "#components/ui/toast";
import { settle } from "#lib/operations/outcome";
import type { StageDelivery } from "#lib/replication/delivery";
import { describeDelivery, isDelivered, isUnderWay } from "#lib/replication/describe-delivery";
import { readDeliveryAction } from "../actions/replication";
import { NOTHING_CHANGED } from "./describe-release";
import { type ShownStage, useShell } from "./shell-context";

const POLL_MS = 400;
const SLOW_POLL_MS = 3000;
const WAIT_MS = 5000;
const SENDING = "Sending the change…";

type ToastOptions = NonNullable<Parameters<typeof toast>[1]>;

interface Options extends Pick<ToastOptions, "action"> {
  /** The stage that the message speaks of. Without it, every stage counts. */
  readonly stage?: { readonly key: string } | undefined;
}

/** `toastRelease`, for a component. */
export function useReleaseToast(): (message: string, options?: Options) => void {
  const { stages } = useShell();
  return (message, options) => toastRelease(stages, message, options);
}

/** Like `toast`, for the message that follows a release. It is shown once the instances have made it true. */
export function toastRelease(
  stages: readonly ShownStage[],
  message: string,
  { stage, action }: Options = {},
): void {
  const isSent = stages.some(({ key, hasInstances }) => hasInstances && (!stage || stage.key === key));
  if (isSent && message !== NOTHING_CHANGED) void followDelivery(message, { stage, action });
  else toast(message, { action });
}

/** A warning stays, and is kept true until it is dismissed. Good news never replaces a later message. */
async function followDelivery(message: string, { stage, action }: Options): Promise<void> {
  let shown = SENDING;
  toast(shown, { stays: true });
  const deadline = Date.now() + WAIT_MS;
  let known: readonly StageDelivery[] = [];
  while (shown === SENDING || isToastShown(shown)) {
    await new Promise((resolve) => setTimeout(resolve, shown === SENDING ? POLL_MS : SLOW_POLL_MS));
    const releases = Object.fromEntries(known.map(({ key, release }) => [key, release]));
    const outcome = await settle(readDeliveryAction({ stage: stage?.key, releases }));
    const mayWarn = shown === SENDING || isToastShown(shown);
    if (!outcome.ok) {
      const text = `The change is queued, but it is not known whether visitors see it. ${outcome.message}`;
      if (shown === SENDING) toast(text, { isError: true, action });
      return;
    }
    known = outcome.value;
    if (isDelivered(known)) {
      if (isToastShown(shown)) toast(message, { action });
      return;
    }
    if (shown === SENDING && isUnderWay(known) && Date.now() < deadline) continue;
    shown = describeDelivery(message, known);
    if (mayWarn) toast(shown, { isError: true, action });
  }
}
