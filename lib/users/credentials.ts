import { z } from "zod";

export const ADMIN_AREA = "admin";

const MIN_DISTINCT = 5;

export const PASSWORD_RULE = `At least 10 characters, ${MIN_DISTINCT} of them different.`;

/** What a new account needs. */
export const newAccount = z.object({
  name: z
    .string()
    .trim()
    .min(1, "Enter a name.")
    .max(200, "Use at most 200 characters.")
    .regex(/^\P{Cc}*$/u, "Use a single line."),
  email: z
    .string()
    .trim()
    .max(254, "Use at most 254 characters.")
    .regex(/^[^\s@\p{Cc}]+@[^\s@\p{Cc}]+$/u, "Enter an email address such as ada@example.org."),
  password: z
    .string()
    .min(10, "Use at least 10 characters.")
    .max(300, "Use at most 300 characters.")
    .refine(
      (password) => new Set(password).size >= MIN_DISTINCT,
      `Use at least ${MIN_DISTINCT} different characters.`,
    ),
});

export type NewAccount = z.infer<typeof newAccount>;

/** Addresses that differ only in case or Unicode form are the same address. */
export function emailKeyOf(email: string): string {
  return email.trim().normalize("NFKC").toLowerCase();
}
