import { randomInt } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Area } from "#lib/model/area";
import type { Context } from "#lib/operations/operation";
import { inTransaction } from "#lib/operations/transaction";
import { addressCounter } from "./limits";
import { findByLogin, type UserRow } from "./store";

/** Counts a request for a link against the limit of the client's address. */
export async function countStart(
  context: Context,
  area: Area,
  flow: "verification" | "recovery",
): Promise<void> {
  await addressCounter(context, area, flow, area[flow].limit).take();
}

/** Sends a link for whoever asks. Neither the answer nor the time that it takes shows whether there is an account. */
export async function askForLink(
  context: Context,
  area: Area,
  flow: "verification" | "recovery",
  login: string,
  send: (context: Context, user: UserRow) => Promise<void>,
): Promise<void> {
  await countStart(context, area, flow);
  const [least = 0, most = 0] = area.recovery.delaySeconds.map((seconds) => Math.round(seconds * 1000));
  const delay = sleep(randomInt(least, most + 1));
  const user = await findByLogin(context.db, area, login);
  if (user && !user.isDisabled) {
    await inTransaction(context, (inner) => send(inner, user)).catch((error: unknown) =>
      context.log.error({ err: error }, `A ${flow} link could not be sent.`),
    );
  }
  await delay;
}
