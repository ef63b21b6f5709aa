import type { ReactNode } from "react";
import { ADMIN_AREA } from "#lib/access/grants";
import { currentExchange } from "#lib/server/runtime";
import { signOutCookieName } from "#lib/users/session";

/** On the page of someone who is signed in, the script that clears it when they sign out. Anyone else gets nothing. */
export function SignOutWatcher(): ReactNode {
  const { runtime, sessions, url } = currentExchange();
  const admin = `${runtime.basePath}/admin`;
  const isAdmin = `${url.pathname}/`.startsWith(`${admin}/`);
  const areas = [...sessions.users.keys()].filter((area) => (area === ADMIN_AREA) === isAdmin);
  if (areas.length === 0) return null;
  return (
    <script
      async
      type="module"
      src={runtime.assets.ownUrls("sign-out").script}
      data-sign-out-cookies={areas.map((area) => signOutCookieName(runtime, area)).join(" ")}
      data-sign-in-url={isAdmin ? `${admin}/sign-in` : undefined}
    />
  );
}
