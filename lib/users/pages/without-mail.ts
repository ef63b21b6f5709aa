import { ADMIN_AREA } from "#lib/access/grants";
import type { Area } from "#lib/model/area";
import { isInstance } from "#lib/publishing/stages";
import { currentExchange } from "#lib/server/runtime";

/** What a page says in place of "check your mail", if the installation has no mail server. */
export function noMailWarning(area: Area): string | undefined {
  const { runtime } = currentExchange();
  // An instance without a mail server hands its mail to the author server.
  if (runtime.hasMailServer || isInstance(runtime)) return undefined;
  return area.key === ADMIN_AREA
    ? "No mail server is set up, so nothing was sent. Ask an administrator to pass the link on from the Outbox."
    : "This site can’t send mail yet, so nothing was sent. Ask those who run it to pass the link on to you.";
}
