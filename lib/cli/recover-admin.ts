import { loadModel } from "#lib/server/load-model";
import { openStore } from "#lib/server/open";
import { type Flags, readSettings } from "#lib/server/settings";
import { restoreAccess } from "#lib/users/rescue";

/** For an installation that nobody can sign in to. */
export async function recoverAdmin(email: string, flags: Flags): Promise<void> {
  const settings = readSettings(flags, process.env);
  const model = await loadModel(settings.projectDir);
  const { caller, close } = await openStore(settings, model, `http://localhost:${settings.port}`);
  try {
    const { link, isNew } = await restoreAccess(caller, { email });
    const state = isNew
      ? "is a new administrator"
      : "is an administrator, enabled, unlocked and without two-factor";
    console.log(`${email} ${state}. This link signs in once, within an hour:\n\n  ${link}\n`);
  } finally {
    await close();
  }
}
