import { afterConflict } from "#lib/editing/form-base";
import type { Values } from "#lib/fields/contract";
import type { Account } from "../account";
import { formValuesOf } from "../form-values";
import { formBase } from "../merge-changes";
import { emailKeyOf } from "../names";
import { readOwnAccount, updateProfile } from "../own-account";
import { type AccountPage, hasPage } from "../urls";
import { CODE, currentPassword, EMAIL, hidden, LOGIN_NAME, NAME, newPassword, signOutForm } from "./controls";
import { profileControls, profileIn } from "./profile-form";
import { linkOn, onward, type Opening, type ReadyPage, urlOf } from "./ready-page";
import type { Control, Form, Link, Sheet } from "./sheet";

const own = ({ scope }: Opening): Promise<Account> => readOwnAccount(scope, {});

/** A page of one form. Whoever is held there can't go back, and can only sign out. */
function step(opening: Opening, sheet: Sheet): Sheet {
  return opening.accounts.hold()
    ? { ...sheet, forms: [...(sheet.forms ?? []), signOutForm(opening)] }
    : { ...sheet, links: [...(sheet.links ?? []), linkOn(opening, "account", "Back to your account")] };
}

/** The base that the details were sent with. One that is missing or damaged is none. */
function baseIn({ fields }: Opening): Values | undefined {
  try {
    return formBase.parse(JSON.parse(fields.get("base") ?? ""));
  } catch {
    return undefined;
  }
}

/** A refused form shows what was typed again, so it keeps the base of that. */
function baseControl(opening: Opening, { name, loginName, profile }: Account): Control {
  const sent = baseIn(opening);
  const base = sent
    ? afterConflict(sent, opening.problems ?? [])
    : formValuesOf({ name, loginName, profile });
  return hidden("base", JSON.stringify(base));
}

/** What can be done about an address that is not verified. */
function emailForms({ isVerified, pendingEmail }: Account): Form[] {
  const resend: Form = { intent: "verify", submit: "Send me a link", tone: "plain" };
  if (!pendingEmail)
    return isVerified ? [] : [{ ...resend, text: "Your email address is not verified yet." }];
  const text = `${pendingEmail} is not verified yet. It becomes your address once you open its link.`;
  return [
    { ...resend, text, submit: "Send the link again" },
    { intent: "keep-email", submit: "Cancel the change", tone: "plain" },
  ];
}

export const accountPage: ReadyPage = {
  async show(opening) {
    const account = await own(opening);
    const linkTo = (page: AccountPage, label: string): Link[] =>
      hasPage(opening.area, page) ? [linkOn(opening, page, label)] : [];
    const { pendingEmail } = account;
    const details = [
      baseControl(opening, account),
      { ...NAME, values: [account.name] },
      { ...LOGIN_NAME, values: [account.loginName ?? ""] },
    ];
    return {
      title: "Your account",
      facts: [
        { label: "Email", value: account.email, link: linkOn(opening, "email", "Change email") },
        ...(pendingEmail
          ? [{ label: "New email", value: pendingEmail, link: linkOn(opening, "email", "Correct it") }]
          : []),
        ...linkTo("password", account.hasPassword ? "Change password" : "Set a password").map((link) => ({
          ...{ label: "Password", link },
          value: account.hasPassword ? "Set" : "None",
        })),
        {
          label: "Two-factor",
          value: account.hasTwoFactor ? "On" : "Off",
          link: linkOn(
            opening,
            "two-factor",
            account.hasTwoFactor ? "Manage two-factor" : "Set up two-factor",
          ),
        },
      ],
      forms: [
        ...emailForms(account),
        {
          heading: "Details",
          controls: [...details, ...profileControls(opening.area, account.profile)],
          submit: "Save",
        },
        { ...signOutForm(opening), heading: "Signing out" },
        {
          intent: "everywhere",
          signsOut: true,
          text: "You can also end your sign-ins in all other browsers, and any link that we have sent you.",
          submit: "Sign out everywhere",
          tone: "plain",
        },
      ],
      links: linkTo("delete-account", "Delete your account"),
    };
  },
  async submit(opening, text) {
    const { accounts, area, fields, next, scope } = opening;
    if (text("intent") === "verify")
      return accounts.verification
        .start(undefined, { next })
        .then(() => urlOf(opening, "account", "own-link-sent"));
    if (text("intent") === "keep-email")
      return accounts.cancelEmailChange().then(() => urlOf(opening, "account", "email-kept"));
    if (text("intent") === "everywhere")
      return accounts.signOutEverywhere().then(() => urlOf(opening, "account", "signed-out-everywhere"));
    await updateProfile(scope, {
      base: baseIn(opening),
      name: text("name"),
      loginName: text("loginName"),
      profile: profileIn(area, fields),
    });
    return urlOf(opening, "account", "saved");
  },
};

export const passwordPage: ReadyPage = {
  async show(opening) {
    const account = await own(opening);
    return step(opening, {
      title: "Choose a new password",
      lead: opening.accounts.hold()
        ? "You need a new password before you go on."
        : "It ends your sign-ins in other browsers.",
      forms: [
        {
          controls: [...currentPassword(account), ...newPassword(opening, "New password", account)],
          submit: "Change the password",
        },
      ],
    });
  },
  async submit(opening, text) {
    await opening.accounts.changePassword({
      currentPassword: text("currentPassword"),
      password: text("password"),
    });
    return onward(opening, "password-changed");
  },
};

export const emailPage: ReadyPage = {
  async show(opening) {
    const account = await own(opening);
    return step(opening, {
      title: "Change your email address",
      lead: `It is ${account.email} now. It stays so until you open the link that we send to the new one.`,
      forms: [
        {
          controls: [
            { ...EMAIL, label: "New email", values: [account.pendingEmail ?? ""] },
            ...currentPassword(account),
          ],
          submit: "Change the address",
        },
      ],
    });
  },
  async submit(opening, text) {
    const earlier = await own(opening);
    await opening.accounts.changeEmail({ currentPassword: text("currentPassword"), email: text("email") });
    const isSame = emailKeyOf(earlier.email) === emailKeyOf(text("email"));
    return urlOf(opening, "account", isSame ? "saved" : "email-changed");
  },
};

export const deleteAccountPage: ReadyPage = {
  show: async (opening) =>
    step(opening, {
      title: "Delete your account",
      lead: "Your account and your profile will be deleted. This can’t be undone.",
      forms: [{ controls: currentPassword(await own(opening)), submit: "Delete my account", tone: "danger" }],
      links: opening.accounts.hold() ? [linkOn(opening, "terms", "Back to the terms")] : [],
    }),
  async submit(opening, text) {
    await opening.accounts.deleteAccount({ currentPassword: text("currentPassword") });
    return urlOf({ ...opening, next: undefined }, "sign-in", "deleted");
  },
};

export const twoFactorPage: ReadyPage = {
  async show(opening) {
    const account = await own(opening);
    const controls = currentPassword(account);
    if (account.hasTwoFactor && !opening.query.has("again")) {
      return step(opening, {
        title: "Two-factor sign-in",
        lead: `It is on, and ${account.recoveryCodesLeft} of your recovery codes are left.`,
        forms: [
          {
            intent: "renew",
            heading: "Recovery codes",
            text: "New ones take the place of the old.",
            controls,
            submit: "Make new codes",
          },
          {
            intent: "remove",
            heading: "Turn it off",
            controls,
            submit: "Turn off two-factor",
            tone: "danger",
          },
        ],
        links: [{ label: "Move to another app", href: "?again" }],
      });
    }
    const enrolment = await opening.accounts.twoFactor.begin(opening.fields.get("ticket") ?? undefined);
    return step(opening, {
      title: "Set up two-factor sign-in",
      lead: `${opening.accounts.hold() ? "Your role requires it. " : ""}Scan this with an authenticator app, and enter the code that it shows.`,
      enrolment,
      forms: [
        { controls: [hidden("ticket", enrolment.ticket), CODE, ...controls], submit: "Turn on two-factor" },
      ],
    });
  },
  async submit(opening, text) {
    const { twoFactor } = opening.accounts;
    const confirmed = { currentPassword: text("currentPassword") };
    if (text("intent") === "remove")
      return twoFactor.remove(confirmed).then(() => urlOf(opening, "account", "two-factor-off"));
    return {
      title: "Your recovery codes",
      lead: "Two-factor sign-in is on. Each of these stands in for the app once. Keep them somewhere safe: they are not shown again.",
      recoveryCodes: await (text("intent") === "renew"
        ? twoFactor.renewRecoveryCodes(confirmed)
        : twoFactor.confirm({ ...confirmed, ticket: text("ticket"), code: text("code") })),
      buttons: [{ label: "Continue", href: onward(opening) }],
    };
  },
};
