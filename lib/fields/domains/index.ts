import { z } from "zod";
import { createField, type Field, type FieldOptions, type FieldType } from "../contract";

/** A website with this domain answers for every host name that no other website claims. */
export const ANY_HOST = "*";

/** The host name as browsers send it: in lower case and Punycode, without a port. Null if there is none. */
function toHostName(typed: string): string | null {
  const text = typed.trim();
  if (text === ANY_HOST) return text;
  const address = text.includes("://") ? text : `http://${text}`;
  if (address.length > 2000 || !URL.canParse(address)) return null;
  const name = new URL(address).hostname.replace(/\.$/, "");
  return /^([a-z\d_-]+(\.[a-z\d_-]+)*|\[[\da-f:]+\])$/.test(name) ? name : null;
}

/** Reads a list as people type it. What is no host name stays as it is, for publishing to refuse by name. */
export function toDomains(text: string): string[] {
  const lines = text.split(/[\n,]/).filter((line) => line.trim());
  return [...new Set(lines.map((line) => toHostName(line) ?? line.trim()))];
}

export const domainsType: FieldType<FieldOptions, readonly string[], readonly string[]> = {
  name: "domains",
  shape: z.array(z.string()),
  empty: [],
  isEmpty: (value) => value.length === 0,
  rules: () =>
    z.array(
      z.string().refine((domain) => toHostName(domain) === domain, {
        error: ({ input }) => `"${String(input)}" is not a host name such as www.example.org.`,
      }),
    ),
  toText: (value) => value.join(", "),
  toProp: (value) => value,
};

/** The host names that a website answers for. */
export function domains(options: FieldOptions = {}): Field<readonly string[], readonly string[]> {
  return createField(domainsType, options);
}
