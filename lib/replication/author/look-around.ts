import { and, eq, inArray } from "drizzle-orm";
import { replicas } from "#db/schema/replication";
import type { Caller } from "#lib/operations/operation";
import { listInstances } from "#lib/publishing/align-stages";
import type { Sending } from "../settings";
import { Setback } from "../wire/protocol";
import { openTrips } from "./couriers";
import { look, noteTrouble, stateIn } from "./standing";
import type { Trip } from "./trip";

const LONGEST_WAIT_SECONDS = 10;

/** Brings what the author knows of its instances up to date, also when no server runs. It sends them nothing. */
export async function lookAtInstances(caller: Caller, sending: Sending): Promise<void> {
  const ending = new AbortController();
  const timeoutSeconds = Math.min(sending.timeoutSeconds, LONGEST_WAIT_SECONDS);
  await listInstances(caller);
  const trips = await openTrips(caller, { ...sending, timeoutSeconds }, ending.signal);
  await Promise.all(trips.map(lookAt)).finally(() => ending.abort());
}

async function lookAt(trip: Trip): Promise<void> {
  try {
    const { greeting, conflict } = await look(trip).catch((error: unknown) => {
      if (error instanceof Setback && error.fault === "clock") return look(trip);
      throw error;
    });
    if (conflict) return await noteTrouble(trip, "conflict", conflict);
    // Only a transfer can show that what was held is so no longer.
    const isNotHeld = inArray(replicas.state, ["new", "filling", "well", "down", "conflict"]);
    await trip.caller.db
      .update(replicas)
      .set({ state: stateIn(greeting) })
      .where(and(eq(replicas.id, trip.instance.id), isNotHeld));
  } catch (error) {
    if (!(error instanceof Setback)) throw error;
    await noteTrouble(trip, error.fault === "held" ? "held" : "down", error.message);
  }
}
