import { useRouter } from "next/navigation";
import { type Outcome, settle } from "#lib/operations/outcome";
import { report } from "./report";

/** Sends a request, tells how it went, and shows the screen anew. */
export function useSend(): <Value>(
  request: Promise<Outcome<Value>>,
  onDone: (value: Value) => void,
) => Promise<void> {
  const router = useRouter();
  return async (request, onDone) => {
    const outcome = await settle(request);
    if (outcome.ok) onDone(outcome.value);
    else report(outcome);
    router.refresh();
  };
}
