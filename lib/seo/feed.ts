import { idNamed } from "#lib/content/hash";
import type { Head } from "#lib/content/heads";
import type { Field } from "#lib/fields/contract";
import { markedAs } from "#lib/fields/summary";
import { isShown, toText } from "#lib/fields/values";
import type { EntryType } from "#lib/model/entry-type";
import { fallbacksOf } from "#lib/model/locale";
import type { Model } from "#lib/model/model";
import type { Scope } from "#lib/operations/scope";
import { fileUrl, siteOf } from "#lib/pages/addresses";
import { findTargets } from "#lib/pages/targets";
import { findEntries } from "#lib/queries/find-entries";
import { element, XML_START, xmlText } from "./xml";

export const FEEDS_SLUG = "feeds";
const SUMMARY_LENGTH = 1000;

/** The entities that have a feed, each with the path of that below a website. */
export function feedsOf({ types }: Model): { type: EntryType; path: string[] }[] {
  return [...types.values()]
    .filter(({ entity }) => entity?.feed)
    .map((type) => ({ type, path: [FEEDS_SLUG, `${type.key}.xml`] }));
}

/** The newest entries of a type, in a website's language, as Atom. */
export async function feedOf(
  scope: Scope,
  website: Head,
  { type, path }: ReturnType<typeof feedsOf>[number],
): Promise<string[]> {
  const { model, stage, locale } = scope;
  const feed = type.entity?.feed;
  const {
    date,
    summary = markedAs(type.fields, "description"),
    limit = 20,
  } = typeof feed === "object" ? feed : {};
  const selection = { type, stage, languages: fallbacksOf(model.locales, locale) };
  const { heads: found } = await findEntries(scope, selection, {
    limit,
    orderBy: date ? [`-${date}`, "-updatedAt"] : "-updatedAt",
  });
  const findTarget = await findTargets(scope, [], found);
  const shown = (head: Head, name = ""): [Field, unknown] | undefined =>
    type.fields[name] && isShown(type.fields, name, head.data)
      ? [type.fields[name], head.data[name]]
      : undefined;
  const entries = found.map((head) => {
    const [url, words, day] = [
      findTarget(head.id)?.url,
      shown(head, summary),
      new Date(String(shown(head, date)?.[1])),
    ];
    const text = words ? toText(...words) : "";
    return [
      `<entry${head.locale ? ` xml:lang="${xmlText(head.locale)}"` : ""}>`,
      element("id", `urn:uuid:${head.id}`),
      element("title", head.title),
      url ? `<link href="${xmlText(new URL(url, fileUrl(scope, website)).href)}"/>` : "",
      element("published", Number.isNaN(day.getTime()) ? undefined : day.toISOString()),
      element("updated", head.updatedAt.toISOString()),
      // Atom wants an entry to have a link or content.
      url
        ? element(
            "summary",
            text.length > SUMMARY_LENGTH ? `${text.slice(0, SUMMARY_LENGTH).toWellFormed()}…` : text,
          )
        : element("content", text || head.title),
      "</entry>\n",
    ].join("");
  });
  const updated = new Date(Math.max(...[website, ...found].map(({ updatedAt }) => updatedAt.getTime())));
  return [
    `${XML_START}<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="${xmlText(siteOf(website.data).language)}">\n`,
    element("id", `urn:uuid:${idNamed(`feed:${website.id}:${type.key}`)}`),
    element("title", `${website.title}: ${type.pluralLabel}`),
    `<author>${element("name", website.title)}</author>`,
    `<link href="${xmlText(fileUrl(scope, website))}"/><link rel="self" href="${xmlText(fileUrl(scope, website, ...path))}"/>`,
    `${element("updated", updated.toISOString())}\n`,
    ...entries,
    "</feed>\n",
  ];
}
