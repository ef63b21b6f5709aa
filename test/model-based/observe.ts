import { isDeepStrictEqual } from "node:util";

// The test's own reading of the stages. It uses none of the code that it checks.

export const STAGES = ["preview", "live"];

/** For the drafts and each stage, its entries by id, the oldest first. */
export async function snapshotOf(pool) {
  const { rows } = await pool.query(
    `select stage, entry_id as id, type, title, parent_id as parent, slug, sort_key, data, translation_group as original
     from footlight.heads order by entry_id`,
  );
  const on = (name) =>
    new Map(rows.filter(({ stage }) => stage === name).map(({ stage, ...row }) => [row.id, row]));
  return { draft: on("draft"), preview: on("preview"), live: on("live") };
}

const matchesIn = (value, pattern) => JSON.stringify(value ?? {}).match(pattern) ?? [];

export const markersIn = (value) => matchesIn(value, /marker\d+/g);
export const linksIn = (entry) => matchesIn(entry?.data, /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/g);
export const isPage = ({ type }) => type === "page" || type === "website";
export const isTemplate = ({ data }) => data.layout === "template";

/** The entries above one, the nearest first. */
export function ancestorsOf(entries, { parent }) {
  const above = entries.get(parent);
  return above ? [above, ...ancestorsOf(entries, above)] : [];
}

/** A post is below the parent of the oldest template. */
export function pathOf(entries, entry) {
  if (entry.type === "website") return entry.data.prefix ? `/${entry.data.prefix}` : "";
  if (entry.type === "page") return `${pathOf(entries, entries.get(entry.parent))}/${entry.slug}`;
  const template = entry.type === "post" && [...entries.values()].find(isTemplate);
  return template ? `${pathOf(entries, entries.get(template.parent))}/${entry.slug}` : null;
}

/** The ids that came, changed, went or got another address between two states of a stage. */
export function differenceOf(before, after) {
  const staying = [...after.keys()].filter((id) => before.has(id));
  return {
    appearing: [...after.keys()].filter((id) => !before.has(id)),
    changing: staying.filter((id) => !isDeepStrictEqual(before.get(id), after.get(id))),
    disappearing: [...before.keys()].filter((id) => !after.has(id)),
    moving: staying.filter((id) => pathOf(before, before.get(id)) !== pathOf(after, after.get(id))),
  };
}
