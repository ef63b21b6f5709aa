import { clashes, outbox } from "#db/schema/replication";
import type { Caller } from "#lib/operations/operation";
import { isInstance } from "#lib/publishing/stages";
import { lookAtInstances } from "#lib/replication/author/look-around";
import { isFilled, readCursors } from "#lib/replication/instance/cursors";
import { isWaiting } from "#lib/replication/instance/outbox";
import {
  describeDrift,
  describeLag,
  describeQueue,
  HEALTHS,
  type InstanceStatus,
  isWell,
  readReplication,
} from "#lib/replication/status";
import type { Flags } from "#lib/server/settings";
import { withStore } from "./with-store";

/** Prints how each instance stands, and says whether all is well. It sends nothing. */
export function status(flags: Flags): Promise<boolean> {
  return withStore(flags, async ({ caller, sending }) => {
    if (isInstance(caller)) return printOwn(caller);
    await lookAtInstances(caller, sending);
    const stages = await readReplication(caller, {});
    for (const { label, instances, warnings } of stages) {
      console.log(instances.length > 0 ? label : `${label}: no instances. The author serves it.`);
      for (const line of [...instances.flatMap(linesAbout), ...warnings]) console.log(`  ${line}`);
    }
    const kept = await caller.db.$count(clashes);
    if (kept > 0)
      console.log(`Visitors' writes that clashed, and are kept on the Replication screen: ${kept}.`);
    return stages.every(({ instances, warnings }) => warnings.length === 0 && instances.every(isWell));
  });
}

function linesAbout(instance: InstanceStatus): string[] {
  const { key, url, health, error, errorAt, verifiedAt } = instance;
  const timeOf = (at: Date): string => `${at.toISOString().slice(0, 19).replace("T", " ")} UTC`;
  return [
    `${key} (${url}): ${HEALTHS[health]}`,
    `  Lag         ${describeLag(instance)}`,
    `  Queue       ${describeQueue(instance)}`,
    `  Last check  ${verifiedAt ? `${timeOf(verifiedAt)}. ${describeDrift(instance)}.` : "Never"}`,
    `  Last error  ${errorAt ? `${timeOf(errorAt)}. ${error}` : "None"}`,
  ];
}

async function printOwn(caller: Caller): Promise<boolean> {
  const isReady = await isFilled(caller.db);
  const { number = -1 } = (await readCursors(caller)).content.at ?? {};
  console.log(
    `This is a public instance. ${isReady ? (number < 0 ? "It is being repaired." : `It shows release ${number}.`) : "It waits for its author to fill it."}`,
  );
  console.log(`Visitors' writes that wait for the author: ${await caller.db.$count(outbox, isWaiting)}.`);
  return isReady;
}
