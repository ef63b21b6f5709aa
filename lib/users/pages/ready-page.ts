import { ADMIN_AREA } from "#lib/access/grants";
import type { Area } from "#lib/model/area";
import type { Problem, RefusalCode } from "#lib/operations/refusal";
import type { Scope } from "#lib/operations/scope";
import { currentExchange } from "#lib/server/runtime";
import type { Accounts } from "../api/accounts";
import { type AccountPage, accountUrl, HOLD_PAGES } from "../urls";
import type { Link, Sheet } from "./sheet";

/** One request for a ready page. */
export interface Opening {
  readonly scope: Scope;
  readonly area: Area;
  readonly accounts: Accounts;
  readonly query: URLSearchParams;
  /** The form that was sent, or an empty one. */
  readonly fields: URLSearchParams;
  /** A local path to go to afterwards. */
  readonly next: string | undefined;
  /** Why the form was refused, when it is shown again. */
  readonly refused?: RefusalCode;
  readonly problems?: readonly Problem[];
}

/** A sheet to show, or an address to go to. */
export type Answer = Sheet | string;

export interface ReadyPage {
  show(opening: Opening): Answer | Promise<Answer>;
  /** After a refusal, the page is shown again with its cause. */
  submit(opening: Opening, text: (name: string) => string): Answer | Promise<Answer>;
}

/** What a page says after a redirect, by `?done=`. The address can't bring words of its own. */
export const DONE = {
  "signed-out": "You are signed out.",
  registered: "Check your mail: we have sent a message with the next step.",
  "link-sent": "If an account needs it, a link is on its way. Check your mail.",
  "own-link-sent": "A link is on its way. Check your mail.",
  verified: "Your email address is verified.",
  saved: "Your details are saved.",
  "password-changed": "Your password is changed.",
  "email-changed":
    "Open the link that we have sent to your new address. Until then, sign in with the old one.",
  "email-kept": "Your email address stays as it is.",
  "signed-out-everywhere": "You are signed out everywhere else.",
  "two-factor-off": "Two-factor sign-in is off.",
  deleted: "Your account is deleted.",
} as const;

/** Those that say that a mail was sent. */
export const MAILED: readonly (keyof typeof DONE)[] = [
  "registered",
  "link-sent",
  "own-link-sent",
  "email-changed",
];

export function urlOf(
  { scope, area, next }: Pick<Opening, "scope" | "area" | "next">,
  page: AccountPage,
  done?: keyof typeof DONE,
): string {
  return accountUrl(scope, area, page, { next, done });
}

export const linkOn = (opening: Opening, page: AccountPage, label: string): Link => ({
  label,
  href: urlOf(opening, page),
});

/** Where a user goes once a step is done: to the next step if there is one, and else where they were going. */
export function onward(opening: Pick<Opening, "scope" | "area" | "next">, done?: keyof typeof DONE): string {
  const { scope, area, next } = opening;
  const { claims, users } = currentExchange().sessions;
  const hold = users.get(area.key)?.hold;
  if (claims.get(area.key)?.isPending) return urlOf(opening, "code");
  if (hold) return urlOf(opening, HOLD_PAGES[hold], done);
  if (next) return scope.root.basePath + next;
  return area.key === ADMIN_AREA && !done ? scope.root.basePath + area.path : urlOf(opening, "account", done);
}
