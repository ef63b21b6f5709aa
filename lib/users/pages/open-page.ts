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
import { type Answer, DONE, MAILED, type Opening, type ReadyPage, urlOf } from "./ready-page";
import { type Failure, withFailure } from "./sheet";
import { noMailWarning } from "./without-mail";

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

/** What came of a form. It is plain data, so that it can be given again to a browser that sends the form twice. */
type Result = { readonly answer: Answer } | { readonly failure: Failure };

/** Answers the request in hand for a ready page, after taking its form if one was sent. */
export async function openPage(
  area: Area,
  name: ShownPage,
  sent: URLSearchParams | undefined,
  once: (act: () => Promise<Result>) => Promise<Result>,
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
  if (!sent) return detourFrom(opening, name) ?? withDone(opening, await PAGES[name].show(opening));
  const result = await once(() => submit(opening, name).catch(toFailure)).catch(toFailure);
  if ("answer" in result) return result.answer;
  const { failure } = result;
  const again = await PAGES[name].show({ ...opening, refused: failure.code, problems: failure.problems });
  return typeof again === "string" ? again : withFailure(again, truthful(area, failure), fields);
}

async function submit(opening: Opening, name: ShownPage): Promise<Result> {
  const text = (field: string): string => opening.fields.get(field) ?? "";
  return { answer: detourFrom(opening, name) ?? (await PAGES[name].submit(opening, text)) };
}

function toFailure(error: unknown): Result {
  if (!isRefusal(error)) throw error;
  return { failure: { code: error.code, message: error.message, problems: error.problems } };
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
  const isWayOut = name === "sign-out" || (name === "delete-account" && hold === "accept-terms");
  if (hold && name !== HOLD_PAGES[hold] && !isWayOut) return urlOf(back, HOLD_PAGES[hold]);
  return may(scope.actor, ACCOUNT_PAGES[name]) ? undefined : urlOf(back, "sign-in");
}

function withDone({ area, query }: Opening, answer: Answer): Answer {
  if (typeof answer === "string") return answer;
  const [done, text] = Object.entries(DONE).find(([name]) => name === query.get("done")) ?? [];
  const warning = MAILED.some((name) => name === done) ? noMailWarning(area) : undefined;
  const failure = answer.failure && truthful(area, answer.failure);
  return { ...answer, failure, warning, done: warning ? undefined : text };
}

/** A failure that does not point to a mail which was never sent. */
function truthful<Shown extends Pick<Failure, "code" | "message">>(area: Area, failure: Shown): Shown {
  const warning = failure.code === "not-verified" && noMailWarning(area);
  return warning
    ? { ...failure, message: `Your email address must be verified first, by a link. ${warning}` }
    : failure;
}
