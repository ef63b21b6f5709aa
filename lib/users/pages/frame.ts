import { idNamed } from "#lib/content/hash";
import type { Head } from "#lib/content/heads";
import type { Area } from "#lib/model/area";
import type { Scope } from "#lib/operations/scope";
import { findPage, hostOf } from "#lib/pages/find-page";
import { PAGE } from "#lib/pages/page-data";
import { layoutOf } from "#lib/pages/page-types";
import type { Shown } from "#lib/pages/visit";

/**
 * A ready page as if it were one of the host's website, so that it inherits sections and has a menu, and the section
 * that it fills. Undefined means that no website has the host, or that the layout has no section.
 */
export async function frameFor(
  scope: Scope,
  url: URL,
  area: Area,
  page: string,
  title: string,
): Promise<(Shown & { section: string }) | undefined> {
  const [website] = (await findPage(scope, hostOf(url), []))?.lineage ?? [];
  const layout = layoutOf(scope.model, { layout: area.layout?.key });
  const section = area.section ?? Object.keys(layout.sections)[0];
  if (!website || !section) return undefined;

  const below = (parent: Head, slug: string, name: string): Head => ({
    ...website,
    ...{
      id: idNamed(`account:${parent.id}/${slug}`),
      type: PAGE,
      parent: parent.id,
      slug,
      title: name,
      translationGroup: null,
      isInReach: true,
    },
    data: { title: name, layout: layout.key, sections: { [section]: [] } },
  });
  const top = below(website, area.path.slice(1), area.label);
  return { lineage: [website, top, below(top, page, title)], section };
}
