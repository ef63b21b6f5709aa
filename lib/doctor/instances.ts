import type { Caller } from "#lib/operations/operation";
import { isInstance } from "#lib/publishing/stages";
import { lookAtInstances } from "#lib/replication/author/look-around";
import { isFilled } from "#lib/replication/instance/cursors";
import type { Sending } from "#lib/replication/settings";
import { type Health, HEALTHS, isWell, readReplication } from "#lib/replication/status";
import { type Finding, found, problem } from "./finding";

const RUN_AUTHOR = "Keep the author's server running, which sends what it lacks.";
const FIXES: Readonly<Record<Health, string>> = {
  ...{ new: RUN_AUTHOR, filling: RUN_AUTHOR, well: RUN_AUTHOR, behind: RUN_AUTHOR },
  paused: "Unset FOOTLIGHT_REPLICATION_PAUSED.",
  down: "Start it, and check its url and secret in FOOTLIGHT_STAGES.",
  held: "Deploy the same code on the author and on the instance.",
  conflict: "Choose on the admin's Replication screen whether to overwrite it.",
};

/** It asks each instance how it stands, and sends it nothing. */
export async function checkInstances(caller: Caller, sending: Sending): Promise<Finding[]> {
  if (isInstance(caller)) {
    const fix =
      "List it in the author's FOOTLIGHT_STAGES, with the secret of its FOOTLIGHT_REPLICATION_SECRET.";
    return found(!(await isFilled(caller.db)) && problem("This instance has not been filled.", fix));
  }
  await lookAtInstances(caller, sending);
  return (await readReplication(caller, {})).flatMap(({ label, instances, warnings }) => [
    ...instances
      .filter((one) => !isWell(one))
      .map(({ id, url, health, error }) =>
        problem(`${id} (${url}): ${HEALTHS[health]}. ${error ?? ""}`.trim(), FIXES[health]),
      ),
    ...warnings.map((warning) =>
      problem(`${label}: ${warning}`, "Change that on each instance, and restart it."),
    ),
  ]);
}
