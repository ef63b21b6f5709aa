import { z } from "zod";
import { cleanText } from "#lib/content/clean-data";
import { normalizeText } from "#lib/content/normalize-text";

export const personName = z
  .string("Enter a name.")
  .trim()
  .min(1, "Enter a name.")
  .max(200, "Use at most 200 characters.")
  .regex(/^\P{Cc}*$/u, "Use a single line.")
  .transform(cleanText);

const NOT_AN_EMAIL = "Enter an email address such as ada@example.org.";

/** It has none of the characters by which a mail header would read it as a name or a list. */
export const emailAddress = z
  .string(NOT_AN_EMAIL)
  .trim()
  .max(254, "Use at most 254 characters.")
  .regex(/^[^\s@\p{C},;:<>()"\\]+@[^\s@\p{C},;:<>()"\\]+$/u, NOT_AN_EMAIL);

/** Empty means none. It has no "@", so it can't pass for someone's email address. */
export const loginName = z
  .string()
  .trim()
  .max(60, "Use at most 60 characters.")
  .refine(
    (name) => name === "" || /^[\p{L}\p{N}][\p{L}\p{M}\p{N}._-]*$/u.test(loginKeyOf(name)),
    "Use letters, digits, dots, hyphens and underscores, and start with a letter or a digit.",
  )
  .nullable()
  .transform((name) => name || null);

/** An email address or a login name, as someone types it to sign in. */
export const typedLogin = z.string().max(1000).transform(cleanText);

/** Whatever is typed as a password. The policy has the rules for a new one. */
export const typedPassword = z.string().max(10_000, "This is too long for a password.");

/** Addresses that differ only in case or Unicode form are the same address. */
export function emailKeyOf(email: string): string {
  return normalizeText(email.trim(), "NFKC").toLowerCase().replaceAll("ς", "σ");
}

/** It goes further than for addresses, where "ß" and "ss" can be two domains. */
export function loginKeyOf(name: string): string {
  const visible = emailKeyOf(name)
    .toUpperCase()
    .replace(/\p{Default_Ignorable_Code_Point}/gu, "");
  return normalizeText(emailKeyOf(visible), "NFKC");
}
