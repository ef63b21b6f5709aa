import { ADMIN_AREA } from "#lib/access/grants";
import { isUser } from "#lib/operations/actor";
import { currentExchange } from "#lib/server/runtime";
import { hasAdministrator } from "../first-administrator";
import { hasPage } from "../urls";
import { CODE, EMAIL, hidden, LOGIN, LOGIN_NAME, NAME, newPassword, signOutForm } from "./controls";
import { NEW_SETUP_LINK } from "./first-entry";
import { profileControls, profileIn } from "./profile-form";
import { linkOn, onward, type Opening, type ReadyPage, urlOf } from "./ready-page";
import type { Control, Link, Sheet } from "./sheet";

/** Why a sign-in through a provider failed, by `?failed=`. */
const PROVIDER_FAILURES = {
  unavailable: "The provider did not complete the sign-in. Try again.",
  invalid: "The provider did not tell us your email address.",
  forbidden: "There is no account for you here. Accounts are by invitation.",
  "in-use":
    "An account has your email address. To join the two, the address must be verified both here and with the provider.",
  disabled: "This account has been disabled.",
  "not-verified": "Verify your email address first, with the link that was sent to it.",
} as const;

function providerFailure({ query }: Opening): Sheet["failure"] {
  const code = query.get("failed") as keyof typeof PROVIDER_FAILURES | null;
  if (code === null) return undefined;
  const known = Object.hasOwn(PROVIDER_FAILURES, code) ? code : "unavailable";
  return { code: known, message: PROVIDER_FAILURES[known] };
}

export function providerButtons({ area, accounts, next }: Opening): Link[] {
  return area.providers.map(({ id, name }) => ({
    label: `Continue with ${name}`,
    href: accounts.providerUrl(id, { next }),
  }));
}

export const signInPage: ReadyPage = {
  async show(opening) {
    const { scope, area, refused } = opening;
    if (isUser(scope.actor) && !refused) return onward(opening);
    if (area.key === ADMIN_AREA && !(await hasAdministrator(scope.db)))
      return { title: "No administrator yet", lead: NEW_SETUP_LINK };
    const failure = providerFailure(opening);
    const password: Control = {
      name: "password",
      type: "password",
      label: "Password",
      autoComplete: "current-password",
      isRequired: true,
    };
    return {
      title: "Sign in",
      failure,
      forms: area.passwords ? [{ controls: [LOGIN, password], submit: "Sign in" }] : [],
      buttons: providerButtons(opening),
      links: [
        ...((refused ?? failure?.code) === "not-verified"
          ? [linkOn(opening, "verify", "Send me a new link")]
          : []),
        ...(hasPage(area, "recover") ? [linkOn(opening, "recover", "Forgot your password?")] : []),
        ...(hasPage(area, "register") ? [linkOn(opening, "register", "Create an account")] : []),
      ],
    };
  },
  async submit(opening, text) {
    await opening.accounts.signIn({ login: text("email"), password: text("password") });
    return onward(opening);
  },
};

export const codePage: ReadyPage = {
  show(opening) {
    const isPending = currentExchange().sessions.claims.get(opening.area.key)?.isPending;
    if (!isPending && !opening.refused) return urlOf(opening, "sign-in");
    return {
      title: "Enter your code",
      lead: "Open your authenticator app, or use one of your recovery codes.",
      forms: [{ controls: [CODE], submit: "Sign in" }],
      links: [linkOn(opening, "sign-in", "Start again")],
    };
  },
  async submit(opening, text) {
    await opening.accounts.enterCode(text("code"));
    return onward(opening);
  },
};

export const signOutPage: ReadyPage = {
  show: () => ({ title: "Sign out", forms: [{ submit: "Sign out", signsOut: true }] }),
  submit(opening) {
    opening.accounts.signOut();
    return urlOf({ ...opening, next: undefined }, "sign-in", "signed-out");
  },
};

export const registerPage: ReadyPage = {
  async show(opening) {
    const { scope, area, accounts } = opening;
    if (isUser(scope.actor) && !opening.refused) return onward(opening);
    const terms = await accounts.terms.current();
    const consent: Control[] = terms
      ? [
          {
            name: "terms",
            type: "checkboxes",
            label: "",
            isRequired: true,
            choices: [
              { value: terms.version, label: `I accept “${terms.title}”.`, href: accounts.url("terms") },
            ],
          },
        ]
      : [];
    return {
      title: "Create an account",
      forms: [
        {
          controls: [
            NAME,
            EMAIL,
            LOGIN_NAME,
            ...newPassword(opening, "Password"),
            ...profileControls(area),
            ...consent,
          ],
          submit: "Create my account",
        },
      ],
      buttons: providerButtons(opening),
      links: [linkOn(opening, "sign-in", "I have an account")],
    };
  },
  async submit(opening, text) {
    const result = await opening.accounts.register({
      ...{
        name: text("name"),
        email: text("email"),
        loginName: text("loginName"),
        password: text("password"),
      },
      profile: profileIn(opening.area, opening.fields),
      terms: text("terms"),
      next: opening.next,
    });
    return result === "signed-in" ? onward(opening) : urlOf(opening, "sign-in", "registered");
  },
};

export const termsPage: ReadyPage = {
  async show(opening) {
    const terms = await opening.accounts.terms.current();
    if (!terms)
      return { title: opening.area.terms?.label ?? "", status: 404, lead: "They are not published yet." };
    if (opening.accounts.hold() !== "accept-terms")
      return { title: terms.title, lead: `Version ${terms.version}.`, terms };
    return {
      title: terms.title,
      lead: `Read and accept version ${terms.version} to go on.`,
      terms,
      forms: [{ controls: [hidden("terms", terms.version)], submit: "I accept" }, signOutForm(opening)],
      links: hasPage(opening.area, "delete-account")
        ? [linkOn(opening, "delete-account", "Decline and delete your account")]
        : [],
    };
  },
  async submit(opening, text) {
    if (!isUser(opening.scope.actor)) return urlOf(opening, "sign-in");
    await opening.accounts.terms.accept(text("terms"));
    return onward(opening);
  },
};
