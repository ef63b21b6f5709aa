import { ADMIN_AREA } from "#lib/access/grants";
import type { Area } from "#lib/model/area";
import { may } from "#lib/operations/actor";
import { isRefusal } from "#lib/operations/refusal";
import { currentExchange } from "#lib/server/runtime";
import { accountsOf, scopeIn } from "../api/accounts";
import { ACCOUNT_PAGES, type AccountPage, HOLD_PAGES, localPath, wayBackTo } from "../urls";
import { codePage, registerPage, signInPage, signOutPage, termsPage } from "./entering";
import { rescuePage, setupPage } from "./first-entry";
import { invitationPage, recoverPage, verifyPage } from "./mailed-links";
import { accountPage, deleteAccountPage, emailPage, passwordPage, twoFactorPage } from "./own-pages";
import { type Answer, DONE, type Opening, type ReadyPage, urlOf } from "./ready-page";
import { withFailure } from "./sheet";

export type ShownPage = Exclude<AccountPage, "password-policy">;

const PAGES: Readonly<Record<ShownPage, ReadyPage>> = {
  "sign-in": signInPage,
  code: codePage,
  "sign-out": signOutPage,
  register: registerPage,
  verify: verifyPage,
  recover: recoverPage,
  invitation: invitationPage,
  terms: termsPage,
  setup: setupPage,
  rescue: rescuePage,
  account: accountPage,
  email: emailPage,
  "delete-account": deleteAccountPage,
  password: passwordPage,
  "two-factor": twoFactorPage,
};

/** The admin leads on only to its own screens. */
export function nextFor(area: Area, given: string | null | undefined): string | undefined {
  const next = localPath(given);
  return area.key === ADMIN_AREA && !/^\/admin([/?#]|$)/.test(next ?? "") ? undefined : next;
}

/** Answers the request in hand for a ready page, after taking its form if one was sent. */
export async function openPage(
  area: Area,
  name: ShownPage,
  sent: URLSearchParams | undefined,
): Promise<Answer> {
  const query = currentExchange().url.searchParams;
  const fields = sent ?? new URLSearchParams();
  const opening = {
    area,
    query,
    fields,
    scope: scopeIn(area.key),
    accounts: accountsOf(area),
    next: nextFor(area, query.get("next")),
  };
  const detour = detourFrom(opening, name);
  if (detour) return detour;
  if (!sent) return withDone(await PAGES[name].show(opening), query.get("done"));
  try {
    return await PAGES[name].submit(opening, (field) => fields.get(field) ?? "");
  } catch (error) {
    if (!isRefusal(error)) throw error;
    const again = await PAGES[name].show({ ...opening, refused: error.code });
    return typeof again === "string" ? again : withFailure(again, error, fields);
  }
}

function detourFrom(opening: Opening, name: ShownPage): string | undefined {
  const { scope, accounts, next } = opening;
  const hold = accounts.hold();
  const isEntrance =
    ["sign-in", "code", "register"].includes(name) || (next && Object.values(HOLD_PAGES).includes(name));
  const back = {
    ...opening,
    next: isEntrance ? next : wayBackTo(currentExchange().url, scope.root.basePath),
  };
  if (hold && name !== HOLD_PAGES[hold] && name !== "sign-out") return urlOf(back, HOLD_PAGES[hold]);
  return may(scope.actor, ACCOUNT_PAGES[name]) ? undefined : urlOf(back, "sign-in");
}

function withDone(answer: Answer, done: string | null): Answer {
  const text = Object.entries(DONE).find(([name]) => name === done)?.[1];
  return typeof answer === "string" ? answer : { ...answer, done: text };
}
