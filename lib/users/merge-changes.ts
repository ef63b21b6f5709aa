import { z } from "zod";
import { mergeForm, type FormField } from "#lib/editing/merge-form";
import type { Values } from "#lib/fields/contract";
import { labelOf, toText } from "#lib/fields/values";
import type { Area } from "#lib/model/area";
import type { Account } from "./account";
import { type AccountChanges, formValuesOf } from "./form-values";

/** What a form of an account showed when it was opened, as `formValuesOf` gives it. */
export const formBase = z.record(z.string(), z.unknown());

const LABELS = { name: "Name", loginName: "Login name", email: "Email", roles: "Roles" };

/** The changes that a form has sent, with whatever others have changed in the same values since it was opened. */
export function mergeChanges(
  area: Area,
  stored: Account,
  sent: AccountChanges,
  base: Values | undefined,
): AccountChanges {
  if (!base) return sent;
  const fields: Record<string, FormField<unknown>> = { ...LABELS };
  for (const [name, field] of Object.entries(area.profile)) {
    const describe = (value: unknown): string | undefined => {
      const text = toText(field, value);
      return text ? `“${text}”` : undefined;
    };
    fields[`profile.${name}`] = { label: labelOf(name, field.options), describe };
  }
  const merged = mergeForm({ base, mine: formValuesOf(sent), theirs: formValuesOf(stored) }, fields);
  const pick = <Name extends keyof typeof LABELS>(name: Name): AccountChanges[Name] =>
    sent[name] === undefined ? undefined : (merged[name] as AccountChanges[Name]);
  const profile = Object.keys(sent.profile ?? {}).map((name) => [name, merged[`profile.${name}`]]);
  return {
    name: pick("name"),
    loginName: pick("loginName"),
    email: pick("email"),
    roles: pick("roles"),
    profile: sent.profile && Object.fromEntries(profile),
  };
}
