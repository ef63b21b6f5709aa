import { ADMIN_AREA, ADMINISTRATOR, ANONYMOUS, partsOf, roleId } from "#lib/access/grants";
import { grantsOffered } from "#lib/access/catalogue";
import { normalizeSlug, RESERVED_SLUGS, slugProblem } from "#lib/content/slugs";
import { policyMistakes } from "#lib/users/password-policy";
import { isProfileField, profileSetOf } from "#lib/users/profile-fields";
import { type Area, REPLACEABLE_PAGES } from "../area";
import type { Model } from "../model";
import { inFields } from "./in-fields";
import { inName, when } from "./names";

const isWebAddress = (text: string): boolean => /^https?:\/\//.test(text) && URL.canParse(text);

export function inArea(area: Area, model: Model): string[] {
  const { key, passwords, providers, registration, roles } = area;
  return [
    ...when(key === partsOf(ANONYMOUS)[0], "This key is reserved."),
    ...when(!passwords && providers.length === 0, "Without passwords, it needs a provider."),
    ...when(
      registration && !Object.hasOwn(roles, registration.role),
      `Registration gives the role "${registration?.role}", which it does not declare.`,
    ),
    ...(key === ADMIN_AREA
      ? when(registration, "Visitors can't register for the admin.")
      : inPages(area, model)),
    ...inRoles(area, model),
    ...inProviders(area),
    ...inProfile(area, model),
    ...inNumbers(area),
    ...policyMistakes(area.passwordPolicy).map((text) => `passwordPolicy: ${text}`),
  ];
}

function inPages({ key, path, urls = {}, layout, section }: Area, { areas, layouts }: Model): string[] {
  const slug = path.slice(1);
  const frame = layout ?? layouts.values().next().value;
  const sharing = [...areas.values()].find((other) => other.key !== key && other.path === path);
  return [
    ...when(
      path !== `/${normalizeSlug(slug)}` || slugProblem(slug),
      `Its path must look like /members, not "${path}".`,
    ),
    ...when(RESERVED_SLUGS.includes(slug) || sharing, `The path ${path} is taken.`),
    ...when(
      layout && !layouts.has(layout.key),
      `It uses the layout "${layout?.key}", which no module lists.`,
    ),
    ...when(layout?.detail, "A detail layout can't frame its pages."),
    ...when(
      section && frame && !Object.hasOwn(frame.sections, section),
      `The layout "${frame?.key}" has no section "${section}".`,
    ),
    ...Object.entries(urls).flatMap(([name, url]) => [
      ...when(
        !REPLACEABLE_PAGES.some((page) => page === name),
        `urls: There is no page "${name}" to replace.`,
      ),
      ...when(
        url && !/^\/(?![/\\])/.test(url) && !isWebAddress(url),
        `urls: "${url}" is neither a path nor an address.`,
      ),
    ]),
  ];
}

function inRoles({ key: area, roles }: Area, model: Model): string[] {
  const offered = grantsOffered(model, area);
  return Object.entries(roles).flatMap(([key, { grants = [] }]) =>
    [
      ...inName(key),
      ...when(roleId(area, key) === ADMINISTRATOR, "It is built in."),
      ...grants.flatMap((grant) =>
        when(!offered.includes(grant), `It can't have the permission "${grant}".`),
      ),
    ].map((text) => `role "${key}": ${text}`),
  );
}

function inProviders({ providers }: Area): string[] {
  return providers.flatMap(({ id, issuer, clientId, clientSecret }, index) =>
    [
      ...inName(id),
      ...when(providers.findIndex((other) => other.id === id) !== index, "It is listed twice."),
      ...when(!isWebAddress(issuer), "Its issuer must be an address such as https://id.example.org."),
      ...when(!clientId || !clientSecret, "It needs a clientId and a clientSecret."),
    ].map((text) => `provider "${id}": ${text}`),
  );
}

function inProfile(area: Area, model: Model): string[] {
  const unfit = Object.entries(area.profile).filter(([, field]) => !isProfileField(field));
  return [
    ...unfit.map(
      ([name]) =>
        `field "${name}": A profile holds text, emails, addresses, phones, numbers, dates, switches and listed options, none of them computed.`,
    ),
    ...inFields(profileSetOf(area), model),
  ];
}

function inNumbers({ signIn, verification, recovery, invitation, registration }: Area): string[] {
  const [least, most] = recovery.delaySeconds;
  const limits = [
    signIn.accountLimit,
    signIn.addressLimit,
    verification.limit,
    recovery.limit,
    registration?.limit,
  ];
  const numbers = [
    ...[verification, recovery, invitation].map(({ expirySeconds }) => expirySeconds),
    ...limits.flatMap((limit) => (limit ? [limit.count, limit.seconds] : [])),
    signIn.sessionSeconds,
  ];
  return [
    ...when(
      !numbers.every((number) => Number.isInteger(number) && number < 2 ** 31),
      "Expiries and limits take whole numbers. Zero switches one off.",
    ),
    ...when(
      !(least >= 0 && least <= most && most <= 30),
      "recovery.delaySeconds must be two numbers from 0 to 30, the smaller first.",
    ),
  ];
}
