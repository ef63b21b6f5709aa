import type { Version } from "#lib/content/point-heads";
import type { Values } from "#lib/fields/contract";
import { WEBSITE } from "#lib/pages/page-data";

type Addressed = Pick<Version, "type" | "slug" | "data">;

/** A website's address is in its data. */
const addressFieldsOf = ({ type }: Addressed): string[] => (type === WEBSITE ? ["domains", "prefix"] : []);

/** The data of one version, with what the other's says about its address. */
export function withAddressOf(version: Addressed, data: Values): Values {
  const result = { ...data };
  for (const name of addressFieldsOf(version)) {
    if (version.data[name] === undefined) delete result[name];
    else result[name] = version.data[name];
  }
  return result;
}

/** An address in authors' words: a slug, or a website's domains with its path prefix. */
function describeAddress({ type, slug, data }: Addressed): string {
  if (type !== WEBSITE) return slug;
  const prefix = typeof data.prefix === "string" && data.prefix ? `/${data.prefix}` : "";
  const domains: unknown[] = Array.isArray(data.domains) ? data.domains : [];
  return domains.map((domain) => `${String(domain)}${prefix}`).join(", ") || prefix;
}

/** An entry's address now and in an earlier version. */
export interface AddressChange {
  readonly current: string;
  readonly earlier: string;
}

/** Undefined if the earlier version has the same address, or none. */
export function compareAddresses(draft: Addressed, version: Addressed): AddressChange | undefined {
  const change = { current: describeAddress(draft), earlier: describeAddress(version) };
  return change.earlier && change.current !== change.earlier ? change : undefined;
}
