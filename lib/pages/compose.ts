import { findOutOfReach } from "#lib/access/visibility";
import type { Head } from "#lib/content/heads";
import type { Values } from "#lib/fields/contract";
import { readValue, toProps } from "#lib/fields/values";
import type { Mapped, Meta } from "#lib/model/detail-layout";
import type { Layout } from "#lib/model/layout";
import { inScope } from "#lib/operations/scope";
import { type Entry, findTargetsIn, toEntries } from "#lib/queries/entry";
import { feedsOf } from "#lib/seo/feed";
import { absoluteUrlOf, type Address, addressesAlong, fileUrl, hreflangsOf } from "./addresses";
import { composeBlocks, type ComposedBlock } from "./compose-blocks";
import type { CurrentPage } from "./current-page";
import { shownSections } from "./inheritance";
import { findAlternates } from "./languages";
import type { Block, PageData } from "./page-data";
import { seoFields } from "./page-fields";
import { describeCurrentPage, type Scene } from "./page-helpers";
import { layoutOf } from "./page-types";

/** Everything that it takes to render a page. Only declared fields are in it. */
export interface ComposedPage {
  readonly page: CurrentPage;
  readonly title: string;
  readonly properties: NonNullable<Meta["properties"]>;
  readonly canonicalUrl: string;
  /** The whole address of each translation, by its `hreflang`. */
  readonly alternates: Readonly<Record<string, string>>;
  readonly isIndexed: boolean;
  readonly feeds: readonly { readonly title: string; readonly href: string }[];
  readonly layout: Layout;
  readonly layoutProps: Values;
  readonly sections: ReadonlyMap<string, readonly ComposedBlock[]>;
}

/** Loaders and mappers run in the scene, so `content` reads its stage. */
export function composePage(scene: Scene): Promise<ComposedPage> {
  return inScope(scene, async () => {
    const { model, lineage, root } = scene;
    const data: PageData = (lineage.at(-1) as Head).data;
    const { layout, props, meta = {} } = await mapEntry(scene, layoutOf(model, data));
    const ancestors = lineage.slice(0, -1);
    const hidden = await findOutOfReach(scene, scene.stage, ancestors);
    const sections = new Map([
      ...shownSections(
        model,
        ancestors.filter(({ id }) => !hidden.has(id)),
        data,
      ),
      ...entrySections(scene, layout),
    ]);
    const blocks = [...sections.values()].flat();
    const findTarget = await findTargetsIn(scene, [
      { fields: layout.fields, values: data.fields ?? {} },
      ...blocks.map(({ type, fields }) => ({
        fields: model.components.get(type)?.fields ?? {},
        values: fields,
      })),
    ]);
    const used = new URLSearchParams();
    const alternates = await findAlternates(scene);
    const page = describeCurrentPage(scene, meta.description, used, alternates, hidden);
    const composed = await composeBlocks(model, blocks, page, findTarget);
    const address = scene.entry?.address ?? (addressesAlong(lineage).at(-1) as Address);
    return {
      page,
      title: (scene.entry ? meta.title : readValue(seoFields.seoTitle, data.seoTitle))?.trim() || page.title,
      properties: meta.properties ?? {},
      canonicalUrl: absoluteUrlOf(address, root) + (used.size > 0 ? `?${used}` : ""),
      alternates: hreflangsOf(
        alternates.flatMap((one) => one.address ?? []),
        root,
      ),
      isIndexed: ![lineage[0], lineage.at(-1)].some((head) => head?.data.noindex === true),
      feeds: feedsOf(model).map(({ type, path }) => ({
        title: type.pluralLabel,
        href: fileUrl(scene, lineage[0] as Head, ...path),
      })),
      layout,
      layoutProps: { ...props, ...toProps(layout.fields, data.fields ?? {}, findTarget) },
      sections: new Map(
        [...sections].map(([name, list]) => [name, list.flatMap((block) => composed.get(block) ?? [])]),
      ),
    };
  });
}

function entrySections({ entry }: Scene, { detail }: Layout): [string, readonly Block[]][] {
  const { sections }: PageData = entry?.head.data ?? {};
  return Object.keys(detail?.sections ?? {}).map((name) => [name, sections?.[name] ?? []]);
}

/** A mapper that throws counts as a failure of the layout's view, so the page still shows its sections. */
async function mapEntry(scene: Scene, layout: Layout): Promise<Mapped<object> & { layout: Layout }> {
  if (!layout.detail) return { layout, props: {} };
  try {
    if (!scene.entry) throw new Error("A template has no entry to show here.");
    const [entry] = (await toEntries(scene, [scene.entry.head])) as [Entry];
    return { layout, ...((await layout.detail.map?.(entry)) ?? { props: { entry } }) };
  } catch (error) {
    return { layout: { ...layout, view: () => Promise.reject(error) }, props: {} };
  }
}
