import { z } from "zod";
import { createField, type Field, type FieldOptions, type FieldType } from "../contract";
import { plainString } from "../text";

export const NOT_AN_EMAIL = "Enter an email address such as name@example.org.";

/** Any script is allowed on both sides. What would end an address in a mail header is not. */
const EMAIL = /^[^\s\p{Cc}@<>()[\],;:"\\]{1,64}@([\p{L}\p{M}\p{N}-]{1,63}\.){1,10}[\p{L}\p{M}\p{N}-]{2,63}$/u;

export const emailType: FieldType<FieldOptions<string>, string, string> = {
  ...plainString,
  name: "email",
  tidy: (value) => value.trim(),
  rules: () => z.string().trim().regex(EMAIL, NOT_AN_EMAIL),
};

/** An email address. */
export function email(options: FieldOptions<string> = {}): Field<string, string> {
  return createField(emailType, options);
}
