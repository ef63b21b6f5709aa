import { type Flags } from "#lib/server/settings";
import { restoreAccess } from "#lib/users/rescue";
import { withStore } from "./with-store";

/** For an installation that nobody can sign in to. */
export async function recoverAdmin(email: string, flags: Flags): Promise<void> {
  await withStore(flags, async ({ caller }) => {
    const { link, isNew } = await restoreAccess(caller, { email });
    const state = isNew
      ? "is a new administrator"
      : "is an administrator, enabled, unlocked and without two-factor";
    console.log(`${email} ${state}. This link signs in once, within an hour:\n\n  ${link}\n`);
  });
}
