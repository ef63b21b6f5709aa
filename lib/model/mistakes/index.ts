import { ASSET } from "#lib/assets/asset";
import { keyOf } from "#lib/fields/relation";
import { PAGE, WEBSITE } from "#lib/pages/page-data";
import { orderOf } from "#lib/queries/order";
import { mistakesInPolicy } from "../content-policy";
import { DIRECTIONS, type Entity } from "../entity";
import { isOwned, ownedTypes } from "../entry-type";
import { CONTENT_EVENTS, type Listener } from "../listener";
import { isLanguageCode } from "../locale";
import type { Declarations, Model } from "../model";
import type { Site } from "../site";
import { inView } from "./in-apps";
import { inArea } from "./in-areas";
import { inFields } from "./in-fields";
import { inLayout } from "./in-layouts";
import { check, failureOf, when } from "./names";

const BUILT_IN_TYPES = [WEBSITE, PAGE, ASSET];

/** Every mistake in a site's declarations, each as one line that starts with its place. */
export function findMistakes(site: Site, declared: Declarations, model: Model): string[] {
  const { layouts, components, entities, nestedModels, apps, actions, listeners, jobs, seeds, areas } =
    declared;
  return [
    ...check("module", site.modules),
    ...check("component", components, (component) => inFields(component, model)),
    ...check("layout", layouts, (layout) => [
      ...inFields(layout, model),
      ...inLayout(layout, layouts, model),
    ]),
    ...check("entity", entities, (entity) => [...inEntity(entity, model), ...inFields(entity, model)]),
    ...check("nested model", nestedModels, (nested) => inFields(nested, model)),
    ...check("app", apps, ({ views }) => when(views.length === 0, "It needs a view.")),
    ...apps.flatMap(({ views }) => check("view", views, (view) => inView(view, model))),
    ...check("action", actions, (action) => inFields(action, model)),
    ...check("listener", listeners, (listener) => inListener(listener, model)),
    ...check("job", jobs, ({ key, attempts }) => [
      ...when(
        !Number.isInteger(attempts) || attempts < 1 || attempts > 100,
        "attempts must be from 1 to 100.",
      ),
      ...when(key.startsWith("footlight-"), "Keys that start with footlight- are reserved."),
    ]),
    ...check("seed", seeds),
    ...check("area", areas, (area) => inArea(area, model)),
    ...inSiteOptions(model).map((text) => `${site.place}: ${text}`),
    ...when(layouts.length === 0, `${site.place}: The site's modules declare no layout.`),
  ];
}

function inEntity(
  { key, orderBy, localized, singleton, fields, siteSearch, feed, direction = "from-author" }: Entity,
  model: Model,
): string[] {
  const type = model.types.get(key);
  const { date, summary, limit = 1 } = typeof feed === "object" ? feed : {};
  const named = [
    ...(typeof siteSearch === "object" ? siteSearch : []),
    ...[date ?? [], summary ?? []].flat(),
  ];
  return [
    ...when(BUILT_IN_TYPES.includes(key), "A built-in type has this key."),
    ...when(localized && model.locales.length === 0, "It is localized, but the site declares no locales."),
    ...when(
      localized && isOwned(type),
      "An entry of a child list is translated with its owner. Localize that.",
    ),
    ...when(!DIRECTIONS.includes(direction), `Its direction must be one of ${DIRECTIONS.join(", ")}.`),
    ...when(
      direction !== "from-author" && (singleton || isOwned(type) || ownedTypes({ fields }).length > 0),
      "What visitors write must stand alone: it can't be a singleton, have a child list or be in one.",
    ),
    ...named
      .filter((name) => !Object.hasOwn(fields, name))
      .map((name) => `Its feed or its siteSearch names "${name}", which is not a field.`),
    ...when(
      date && fields[date] && fields[date].type.column !== "moment",
      "Its feed's date must be a date field.",
    ),
    ...when(!Number.isInteger(limit) || limit < 1 || limit > 200, "Its feed's limit must be from 1 to 200."),
    ...failureOf(() => type && orderOf(model, type, orderBy)),
  ];
}

function inListener({ on, types = [] }: Listener, model: Model): string[] {
  return [
    ...on.filter((event) => !CONTENT_EVENTS.includes(event)).map((event) => `There is no event "${event}".`),
    ...types
      .map(keyOf)
      .filter((key) => !model.types.has(key))
      .map((key) => `It listens to the type "${key}", which no module lists.`),
  ];
}

function inSiteOptions({ locales, history, auditDays, contentSecurityPolicy }: Model): string[] {
  const codes = locales.map(({ code }) => code);
  return [
    ...locales.flatMap(({ code, fallback }, index) =>
      [
        ...when(!isLanguageCode(code), "A code is written as en, de or pt-BR."),
        ...when(codes.indexOf(code) !== index, "It is listed twice."),
        ...when(
          fallback !== undefined && !codes.includes(fallback),
          `Its fallback "${fallback}" is not listed.`,
        ),
      ].map((text) => `locale "${code}": ${text}`),
    ),
    ...mistakesInPolicy(contentSecurityPolicy),
    ...when(!Number.isInteger(auditDays), "auditDays must be a whole number."),
    ...Object.entries(history || {}).flatMap(([name, value]) =>
      when(!Number.isInteger(value) || value < 1, `history.${name} must be a whole number above 0.`),
    ),
  ];
}
