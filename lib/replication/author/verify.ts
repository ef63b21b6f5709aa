import type { Caller } from "#lib/operations/operation";
import { waitUntil } from "#lib/publishing/arrival";
import { askOfInstance } from "../manage";
import type { Sending } from "../settings";
import { type InstanceStatus, isStuck, readReplication } from "../status";
import { lookAtInstances } from "./look-around";
import { runCouriers } from "./couriers";

/** Has every instance checked and repaired, by a server's couriers or else by its own, and gives how they stand then. */
export async function verifyInstances(
  caller: Caller,
  sending: Sending,
  request: "verify" | "repair",
): Promise<InstanceStatus[]> {
  const read = async (): Promise<InstanceStatus[]> =>
    (await readReplication(caller, {})).flatMap(({ instances }) => instances);
  await lookAtInstances(caller, sending);
  const asked = new Date();
  const reachable = (await read()).filter(({ health }) => health !== "down" && health !== "conflict");
  for (const { id } of reachable) await askOfInstance(caller, { id, request });
  const hasEnded = (one: InstanceStatus): boolean =>
    one.request !== request || (isStuck(one) && (one.errorAt ?? 0) >= asked);
  const stop = runCouriers(caller, sending);
  try {
    let last: InstanceStatus[] = [];
    await waitUntil(async () => (last = await read()).every(hasEnded));
    return last;
  } finally {
    await stop();
  }
}
