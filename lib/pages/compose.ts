import { linksIn } from "#lib/content/links";
import type { Head } from "#lib/content/heads";
import type { FindTarget, Values } from "#lib/fields/contract";
import { readValue, toProps } from "#lib/fields/values";
import type { Component, Wrapper } from "#lib/model/component";
import type { FieldGroup } from "#lib/model/entry-type";
import type { Layout } from "#lib/model/layout";
import type { PageParts } from "#lib/model/model";
import { absoluteUrlOf, addressesAlong, findAddresses, type Address } from "./addresses";
import type { CurrentPage } from "./current-page";
import { shownSections } from "./inheritance";
import type { Block, PageData } from "./page-data";
import { seoFields, websiteOnlyFields } from "./page-fields";
import { describeCurrentPage, linkTo, type Scene } from "./page-helpers";
import { layoutOf } from "./page-types";

/** A block that is ready for its view, or the reason why it can't be shown. */
export type ComposedBlock =
  | {
      readonly id: string;
      readonly component: Component;
      readonly props: unknown;
      readonly wrapper: Wrapper | false;
    }
  | { readonly id: string; readonly label: string; readonly failure: unknown };

/** Everything that it takes to render a page. Only declared fields are in it. */
export interface ComposedPage {
  readonly page: CurrentPage;
  readonly title: string;
  readonly canonicalUrl: string;
  readonly language: string;
  readonly layout: Layout;
  readonly layoutProps: Values;
  readonly sections: ReadonlyMap<string, readonly ComposedBlock[]>;
}

export async function composePage(parts: PageParts, scene: Scene): Promise<ComposedPage> {
  const { lineage, root } = scene;
  const data: PageData = (lineage.at(-1) as Head).data;
  const page = describeCurrentPage(scene);
  const layout = layoutOf(parts, data);
  const sections = shownSections(parts, lineage.slice(0, -1), data);
  const blocks = [...sections.values()].flat();
  const findTarget = await findTargets(scene, [
    { fields: layout.fields, values: data.fields ?? {} },
    ...blocks.map((block) => ({
      fields: parts.components.get(block.type)?.fields ?? {},
      values: block.fields,
    })),
  ]);
  const composed = await composeBlocks(parts, blocks, page, findTarget);
  return {
    page,
    title: readValue(seoFields.seoTitle, data.seoTitle).trim() || page.title,
    canonicalUrl: absoluteUrlOf(addressesAlong(lineage).at(-1) as Address, root),
    language: readValue(websiteOnlyFields.language, lineage[0]?.data.language),
    layout,
    layoutProps: toProps(layout.fields, data.fields ?? {}, findTarget),
    sections: new Map(
      [...sections].map(([name, list]) => [name, list.flatMap((block) => composed.get(block) ?? [])]),
    ),
  };
}

/** Looks up every link on the page at once. */
async function findTargets(
  scene: Scene,
  groups: Pick<FieldGroup, "fields" | "values">[],
): Promise<FindTarget> {
  const ids = linksIn(groups.map((group) => ({ ...group, path: [], labels: [] }))).map(
    ({ target }) => target,
  );
  const addresses = await findAddresses(scene.db, scene.stage, [...new Set(ids)]);
  return (id) => {
    const address = addresses.get(id);
    return address && linkTo(scene, address);
  };
}

async function composeBlocks(
  { components }: PageParts,
  blocks: readonly Block[],
  page: CurrentPage,
  findTarget: FindTarget,
): Promise<Map<Block, ComposedBlock | undefined>> {
  const byType = [...new Set(blocks.map(({ type }) => type))].map(async (type) => {
    const instances = blocks.filter((block) => block.type === type);
    const component = components.get(type);
    const composed = await composeInstances(component, instances, page, findTarget).catch(
      (failure: unknown) => instances.map(({ id }) => ({ id, label: component?.label ?? type, failure })),
    );
    return instances.map((block, index) => [block, composed[index]] as const);
  });
  return new Map((await Promise.all(byType)).flat());
}

async function composeInstances(
  component: Component | undefined,
  instances: readonly Block[],
  page: CurrentPage,
  findTarget: FindTarget,
): Promise<ComposedBlock[]> {
  if (!component) throw new Error("This component is no longer in the site's code. Its content is kept.");
  const fields = instances.map((block) => toProps(component.fields, block.fields, findTarget));
  const props = await component.load(fields, page);
  if (props.length !== instances.length) {
    throw new Error(`The loader returned ${props.length} results for ${instances.length} instances.`);
  }
  return instances.map(({ id }, index) => ({
    id,
    component,
    props: props[index],
    wrapper: component.wrapperFor(fields[index] ?? {}),
  }));
}
