import { ADMIN_AREA, type Grant } from "#lib/access/grants";
import type { Fields } from "#lib/fields/contract";
import { labelOf } from "#lib/fields/values";
import { Refusal } from "#lib/operations/refusal";
import type { MailTemplates } from "#lib/users/letters";
import type { PasswordPolicyOptions } from "#lib/users/password-policy";
import type { Terms } from "#lib/users/terms-entity";
import type { Layout } from "./layout";
import type { Model } from "./model";
import { type Declaration, placeOfCall } from "./place";

/** At most `count` in a window of `seconds`. Zero or less in either switches the limit off. */
export interface Limit {
  readonly count: number;
  readonly seconds: number;
}

/** A role as it is at first. After that it belongs to the role editor. */
export interface RoleOptions {
  readonly label?: string;
  readonly grants?: readonly Grant[];
  readonly requiresTwoFactor?: boolean;
}

/** An OpenID Connect provider. Register `/api/auth/AREA/callback/ID` with it. */
export interface Provider {
  readonly id: string;
  readonly name: string;
  readonly issuer: string;
  readonly clientId: string;
  readonly clientSecret: string;
  /** For a provider that checks addresses, but sends no `email_verified`. */
  readonly trustEmail?: boolean;
}

/** Zero or less switches an expiry off. */
interface Timings {
  readonly signIn: {
    readonly sessionSeconds: number;
    readonly accountLimit: Limit;
    readonly addressLimit: Limit;
  };
  readonly verification: {
    readonly isRequired: boolean;
    readonly expirySeconds: number;
    readonly limit: Limit;
  };
  readonly recovery: {
    readonly expirySeconds: number;
    readonly limit: Limit;
    /** Asking for a link takes a random time between these two. */
    readonly delaySeconds: readonly [number, number];
  };
  readonly invitation: { readonly expirySeconds: number };
}

/** The ready pages that a page of the site's own can take the place of. */
export const REPLACEABLE_PAGES = ["sign-in", "verify", "recover", "invitation", "terms"] as const;

export interface AreaOptions<Profile extends Fields = Fields> {
  /** Defaults to the key, in words. */
  readonly label?: string;
  /** The ready pages are below it. It has one segment, and defaults to the key. */
  readonly path?: string;
  /** Whether users can sign in with a password. Defaults to true. */
  readonly passwords?: boolean;
  readonly providers?: readonly Provider[];
  readonly roles?: Readonly<Record<string, RoleOptions>>;
  /** Lets visitors make their own accounts, which get the role with this key. */
  readonly registration?: { readonly role: string; readonly limit?: Limit };
  /** What users say about themselves. */
  readonly profile?: Profile;
  /** From `defineTerms`. */
  readonly terms?: Terms;
  /** Each option takes the place of the site's. */
  readonly passwordPolicy?: PasswordPolicyOptions;
  readonly signIn?: Partial<Timings["signIn"]>;
  readonly verification?: Partial<Timings["verification"]>;
  readonly recovery?: Partial<Timings["recovery"]>;
  readonly invitation?: Partial<Timings["invitation"]>;
  /** Pages of the site's own that links and redirects lead to: paths, or whole addresses. */
  readonly urls?: { readonly [Page in (typeof REPLACEABLE_PAGES)[number]]?: string };
  readonly mail?: MailTemplates;
  /** The layout that frames the ready pages. Defaults to the site's first. */
  readonly layout?: Layout;
  /** The section that they fill. Defaults to the layout's first. */
  readonly section?: string;
}

export type AdminOptions = Omit<
  AreaOptions,
  "label" | "path" | "registration" | "urls" | "layout" | "section"
>;

/** Users of one kind, with their own roles, cookie and options. */
export interface Area<Profile extends Fields = Fields>
  extends Declaration, Timings, Omit<AreaOptions<Profile>, keyof Timings> {
  readonly label: string;
  readonly path: string;
  readonly passwords: boolean;
  readonly providers: readonly Provider[];
  readonly roles: Readonly<Record<string, RoleOptions>>;
  readonly registration?: { readonly role: string; readonly limit: Limit };
  readonly profile: Profile;
}

const HOUR = 60 * 60;
const DAY = 24 * HOUR;
const STARTS: Limit = { count: 16, seconds: DAY };

/** Declares an area whose users sign in to the site, for a module's `areas`. */
export function defineArea<Profile extends Fields = Record<never, never>>(
  key: string,
  options: AreaOptions<Profile> = {},
): Area<Profile> {
  const { passwords = true, providers = [], roles = {}, profile = {} as Profile, registration } = options;
  return {
    ...options,
    ...{ key, passwords, providers, roles, profile },
    place: placeOfCall(defineArea),
    label: labelOf(key, options),
    path: options.path ?? `/${key}`,
    registration: registration && withDefaults({ role: "", limit: STARTS }, registration),
    signIn: withDefaults(
      {
        sessionSeconds: 7 * DAY,
        accountLimit: { count: 5, seconds: HOUR / 4 },
        addressLimit: { count: 50, seconds: HOUR / 4 },
      },
      options.signIn,
    ),
    verification: withDefaults<Timings["verification"]>(
      { isRequired: false, expirySeconds: 7 * DAY, limit: STARTS },
      options.verification,
    ),
    recovery: withDefaults<Timings["recovery"]>(
      { expirySeconds: 16 * HOUR, limit: STARTS, delaySeconds: [1.5, 2] },
      options.recovery,
    ),
    invitation: withDefaults({ expirySeconds: 7 * DAY }, options.invitation),
  };
}

/** Unlike spreading, it takes `undefined` for an option that is left out. */
export function withDefaults<Options extends object>(
  defaults: Options,
  given: Partial<Options> = {},
): Options {
  return {
    ...defaults,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
  };
}

export function adminArea(options: AdminOptions = {}, place: string): Area {
  return { ...defineArea(ADMIN_AREA, { ...options, label: "Admin", path: "/admin" }), place };
}

export function areaNamed({ areas }: Model, key: string): Area {
  const area = areas.get(key);
  if (!area) throw new Refusal("not-found", `The site declares no area "${key}".`);
  return area;
}
