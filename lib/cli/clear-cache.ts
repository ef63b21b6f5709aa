import { expire } from "#lib/cache/change-log";
import { EVERYTHING } from "#lib/cache/topics";
import type { Flags } from "#lib/server/settings";
import { withStore } from "./with-store";

export async function clearCache(flags: Flags): Promise<void> {
  await withStore(flags, ({ caller }) => expire(caller, [EVERYTHING]));
  console.log("Every server on this database drops its cached pages.");
}
