import type { Account } from "../account";
import { type Opening, urlOf } from "./ready-page";
import type { Control, Form } from "./sheet";

export const LOGIN: Control = {
  name: "email",
  type: "text",
  label: "Email or login name",
  autoComplete: "username",
  isRequired: true,
};
export const NAME: Control = {
  name: "name",
  type: "text",
  label: "Name",
  autoComplete: "name",
  isRequired: true,
};
export const EMAIL: Control = {
  name: "email",
  type: "email",
  label: "Email",
  autoComplete: "email",
  isRequired: true,
};
export const CODE: Control = {
  name: "code",
  type: "text",
  label: "Code",
  autoComplete: "one-time-code",
  isRequired: true,
};

export const LOGIN_NAME: Control = {
  name: "loginName",
  type: "text",
  label: "Login name",
  autoComplete: "off",
  help: "For signing in, in place of the email address.",
};

export const hidden = (name: string, value: string): Control => ({
  name,
  type: "hidden",
  label: name,
  values: [value],
});

/** The holder's names go with it, for the criteria and for password managers. An area without passwords has none. */
export function newPassword({ scope, area, accounts }: Opening, label: string, holder?: Account): Control[] {
  if (!area.passwords) return [];
  const { description, criteria } = accounts.passwordPolicy.describe();
  const policy = {
    description,
    criteria: criteria.filter(({ key }) => key !== "not-current" || holder?.hasPassword),
    url: urlOf({ scope, area, next: undefined }, "password-policy"),
    isDescribed: area.passwordPolicy?.description !== undefined,
  };
  return [
    ...(holder ? [hidden("email", holder.email), hidden("loginName", holder.loginName ?? "")] : []),
    { name: "password", type: "password", label, autoComplete: "new-password", isRequired: true, policy },
  ];
}

export function currentPassword({ hasPassword }: Account): Control[] {
  const control: Control = {
    name: "currentPassword",
    type: "password",
    label: "Current password",
    autoComplete: "current-password",
    isRequired: true,
  };
  return hasPassword ? [control] : [];
}

export function signOutForm({ accounts }: Pick<Opening, "accounts">): Form {
  return { action: accounts.url("sign-out"), submit: "Sign out", signsOut: true, tone: "plain" };
}
