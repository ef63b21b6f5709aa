import { areaNamed } from "#lib/model/area";
import { currentExchange, visitorScope } from "#lib/server/runtime";
import { accountUrl, HOLD_PAGES, wayBackTo } from "./urls";

/** Where a member must go before the address in hand, if anything holds them and this is not that place. */
export function findHeldAway(): string | undefined {
  const { sessions, url } = currentExchange();
  const member = [...sessions.users.values()].find(({ kind, hold }) => kind === "member" && hold);
  if (!member?.hold) return undefined;
  const scope = visitorScope();
  const area = areaNamed(scope.model, member.area);
  const target = accountUrl(scope, area, HOLD_PAGES[member.hold], {
    next: wayBackTo(url, scope.root.basePath),
  });
  const isOwnPage = member.hold === "accept-terms" && area.urls?.terms !== undefined;
  return isOwnPage && new URL(target, url).pathname === url.pathname ? undefined : target;
}
