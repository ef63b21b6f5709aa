import { ask } from "#components/ui/ask";
import { FormDialog } from "#components/ui/dialog";
import { type Failure, settle } from "#lib/operations/outcome";
import { listBlockersAction } from "../actions/content";
import { report } from "../actions/report";
import type { Subject } from "./subject";
import { UserList } from "./user-list";

/** Lists the entries that keep something from being deleted. */
export async function showBlockers({ ids, name }: Subject, refusal: Failure): Promise<void> {
  const blockers = await settle(listBlockersAction({ ids }));
  if (!blockers.ok || blockers.value.total === 0) return report(refusal);
  await ask((done) => (
    <FormDialog title={`${name} can’t be deleted yet`} onClose={done}>
      <p>It is still in use. Remove it from these first, and publish those that are published:</p>
      <UserList usage={blockers.value} />
    </FormDialog>
  ));
}
