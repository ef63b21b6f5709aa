import { toast } from "#components/ui/toast";
import type { Failure } from "#lib/operations/outcome";

/** Shows a failure that has no form to appear in. */
export function report({ code, message }: Failure): undefined {
  // A reload leads to the sign-in page, and from there back here.
  const action = code === "unauthenticated" ? { label: "Sign in", run: () => location.reload() } : undefined;
  toast(message, { isError: true, action });
}
