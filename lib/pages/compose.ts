import { findOutOfReach } from "#lib/access/visibility";
import { noteTopics } from "#lib/cache/track";
import type { Head } from "#lib/content/heads";
import type { FindTarget, Values } from "#lib/fields/contract";
import { readValue, toProps } from "#lib/fields/values";
import type { Mapped, Meta } from "#lib/model/detail-layout";
import type { Layout } from "#lib/model/layout";
import { inScope } from "#lib/operations/scope";
import { groupOfHead, targetsIn, toEntry } from "#lib/queries/entry";
import { feedsOf } from "#lib/seo/feed";
import { absoluteUrlOf, type Address, addressesAlong, fileUrl, hreflangsOf } from "./addresses";
import { composeBlocks, type ComposedBlock } from "./compose-blocks";
import type { CurrentPage } from "./current-page";
import { shownSections, topicsOfInheritance } from "./inheritance";
import { type Alternate, findAlternates, originalsFor } from "./languages";
import type { Block, PageData } from "./page-data";
import { seoFields } from "./page-fields";
import { describeCurrentPage, type Scene } from "./describe-current-page";
import { layoutOf } from "./page-types";
import { findPlaces } from "./places";
import { placesFor, targetsAmong } from "./targets";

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
    const declared = layoutOf(model, data);
    const hidden = await findOutOfReach(scene, scene.stage, lineage.slice(0, -1));
    const ancestors = lineage.slice(0, -1).filter(({ id }) => !hidden.has(id));
    noteTopics(scene, topicsOfInheritance(model, ancestors, data));
    const sections = new Map([...shownSections(model, ancestors, data), ...entrySections(scene, declared)]);
    const blocks = [...sections.values()].flat();
    const { findTarget, alternates } = await lookAround(scene, declared, blocks);
    const { layout, props, meta = {} } = await mapEntry(scene, declared, findTarget);
    const used = new URLSearchParams();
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

/** Resolves every link of the page, and finds its translations, with one statement. */
async function lookAround(
  scene: Scene,
  layout: Layout,
  blocks: readonly Block[],
): Promise<{ findTarget: FindTarget; alternates: Alternate[] }> {
  const { fields = {} }: PageData = (scene.lineage.at(-1) as Head).data;
  const known = scene.entry ? [scene.entry.head] : [];
  const targets = targetsIn([
    { fields: layout.fields, values: fields },
    ...blocks.map(({ type, fields: values }) => ({
      fields: scene.model.components.get(type)?.fields ?? {},
      values,
    })),
    ...known.map((head) => groupOfHead(scene, head)),
  ]);
  const [ids, originals] = placesFor(scene, targets, known);
  const places = await findPlaces(scene, ids, [...originals, ...originalsFor(scene)], { isOwn: true });
  return {
    findTarget: await targetsAmong(scene, places, targets, known),
    alternates: await findAlternates(scene, places),
  };
}

function entrySections({ entry }: Scene, { detail }: Layout): [string, readonly Block[]][] {
  const { sections }: PageData = entry?.head.data ?? {};
  return Object.keys(detail?.sections ?? {}).map((name) => [name, sections?.[name] ?? []]);
}

/** A mapper that throws counts as a failure of the layout's view, so the page still shows its sections. */
async function mapEntry(
  scene: Scene,
  layout: Layout,
  findTarget: FindTarget,
): Promise<Mapped<object> & { layout: Layout }> {
  if (!layout.detail) return { layout, props: {} };
  try {
    if (!scene.entry) throw new Error("A template has no entry to show here.");
    const entry = toEntry(scene, scene.entry.head, findTarget);
    return { layout, ...((await layout.detail.map?.(entry)) ?? { props: { entry } }) };
  } catch (error) {
    return { layout: { ...layout, view: () => Promise.reject(error) }, props: {} };
  }
}
