import { redirect } from "next/navigation";
import { passes, permit, permitSaving } from "#lib/access/permit";
import type { Caller } from "#lib/operations/operation";
import { historyPath } from "../shell/paths";

/** An editor saves as one types. So whoever may only read an entry does so in its history. */
export async function leaveIfReadOnly(caller: Caller, id: string): Promise<void> {
  await permit(caller, "read", [id]);
  if (!(await passes(permitSaving(caller, id)))) redirect(`${historyPath(id)}?tab=content`);
}
