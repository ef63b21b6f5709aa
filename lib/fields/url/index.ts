import { z } from "zod";
import { createField, type Field, type FieldOptions, type FieldType } from "../contract";
import { isSafeUrl } from "../link/url";
import { plainString } from "../text";

export const NOT_A_URL = "Enter an address that starts with https:// or http://.";

const isWebAddress = (value: string): boolean => /^https?:\/\/\S+$/i.test(value) && isSafeUrl(value);

export const urlType: FieldType<FieldOptions<string>, string, string> = {
  ...plainString,
  name: "url",
  tidy: (value) => value.trim(),
  rules: () => z.string().trim().refine(isWebAddress, NOT_A_URL),
  // A preview renders drafts, which may hold anything.
  toProp: (value) => (isWebAddress(value) ? value : ""),
  toImage: (value) => (isWebAddress(value) ? value : undefined),
};

/** A web address. */
export function url(options: FieldOptions<string> = {}): Field<string, string> {
  return createField(urlType, options);
}
