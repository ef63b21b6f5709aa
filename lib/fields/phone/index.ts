import { z } from "zod";
import { createField, type Field, type FieldOptions, type FieldType } from "../contract";
import { plainString } from "../text";

export const NOT_A_PHONE = "Enter a phone number such as +44 20 7946 0123.";

/** It accepts the ways in which people write numbers, and knows no country's numbering plan. */
function isPhoneNumber(value: string): boolean {
  const number = value.replace(/(x|ext\.?) ?\d{1,6}$/i, "");
  const digits = number.replace(/\D/g, "").length;
  return /^\(?\+?[\d\s()./–-]+$/.test(number) && !/[\r\n]/.test(value) && digits >= 3 && digits <= 17;
}

export const phoneType: FieldType<FieldOptions<string>, string, string> = {
  ...plainString,
  name: "phone",
  rules: () => z.string().trim().refine(isPhoneNumber, NOT_A_PHONE),
};

/** A phone number, stored as it was typed. */
export function phone(options: FieldOptions<string> = {}): Field<string, string> {
  return createField(phoneType, options);
}
