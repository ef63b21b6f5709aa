import { toast } from "#components/ui/toast";
import type { Failure } from "#lib/operations/outcome";
import { entryPath } from "../shell/paths";

/** Shows a failure that has no form to appear in. */
export function report({ code, message }: Failure): undefined {
  // A reload leads to the sign-in page, and from there back here.
  const action = code === "unauthenticated" ? { label: "Sign in", run: () => location.reload() } : undefined;
  toast(message, { isError: true, action });
}

/** Like `report`, and offers the way to the field at fault, if there is one. */
export function reportProblem(failure: Failure, go: (path: string) => void): void {
  const [{ entry, path } = {}] = failure.code === "bad-parent" ? [] : failure.problems;
  if (!entry) return report(failure);
  toast(failure.message, {
    isError: true,
    action: { label: "Go there", run: () => go(entryPath(entry, { problem: path })) },
  });
}
