import { createToken } from "#lib/api/tokens";
import type { Flags } from "#lib/server/settings";
import { withContent, withStore } from "./with-store";

export interface TokenFlags extends Flags {
  readonly name: string;
  readonly role?: string;
  readonly days?: string;
}

/** Prints the token and nothing else, so that a script can take it. */
export async function printToken({ name, role, days, ...flags }: TokenFlags): Promise<void> {
  const input = { name, role, days: days === undefined ? undefined : Number(days) };
  // The roles that the site declares are made with its content.
  console.log(
    await (role === undefined ? withStore : withContent)(flags, ({ caller }) => createToken(caller, input)),
  );
}
