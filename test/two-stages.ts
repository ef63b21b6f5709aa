/** Preview and Live without instances, for tests of what the author's database holds. */
export const TWO_STAGES = {
  role: "author",
  stages: [
    { key: "preview", name: "preview", label: "Preview", instances: [] },
    { key: "live", name: "live", label: "Live", instances: [] },
  ],
};

/** The titles in those lists of an impact that have any, by stage. */
export function titlesIn({ stages, drafts }) {
  const titlesOf = (lists) =>
    Object.entries(lists).flatMap(([name, { items }]) =>
      items?.length > 0 ? [[name, items.map(({ title }) => title)]] : [],
    );
  const parts = [...stages.map((lists) => [lists.stage, titlesOf(lists)]), ["drafts", titlesOf(drafts)]];
  return Object.fromEntries(
    parts.filter(([, lists]) => lists.length > 0).map(([name, lists]) => [name, Object.fromEntries(lists)]),
  );
}
