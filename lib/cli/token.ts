import { createToken } from "#lib/api/tokens";
import type { Flags } from "#lib/server/settings";
import { withStore } from "./with-store";

export interface TokenFlags extends Flags {
  readonly name: string;
  readonly role?: string;
  readonly days?: string;
}

/** Prints the token and nothing else, so that a script can take it. */
export async function printToken({ name, role, days, ...flags }: TokenFlags): Promise<void> {
  const input = { name, role, days: days === undefined ? undefined : Number(days) };
  console.log(await withStore(flags, ({ caller }) => createToken(caller, input)));
}
