import { instancesOf, refuseOnInstance } from "#lib/publishing/stages";
import { verifyInstances } from "#lib/replication/author/verify";
import { describeDrift, HEALTHS, isStuck } from "#lib/replication/status";
import type { Flags } from "#lib/server/settings";
import { withStore } from "./with-store";

/** Compares each instance with the author and repairs it. It says whether all were reached and none differed. */
export function verify(flags: Flags & { readonly repair?: boolean }): Promise<boolean> {
  return withStore(flags, async ({ caller, sending }) => {
    refuseOnInstance(caller, "verify itself");
    if (instancesOf(caller).length === 0)
      console.log("There are no instances to verify. The author serves every stage.");
    const instances = await verifyInstances(caller, sending, flags.repair ? "repair" : "verify");
    for (const one of instances)
      console.log(
        `${one.id}: ${isStuck(one) ? `${HEALTHS[one.health]}. ${one.error}` : `${describeDrift(one)}.`}`,
      );
    return instances.every((one) => !isStuck(one) && one.drift === 0);
  });
}
