import type { FindTarget } from "#lib/fields/contract";
import { toProps } from "#lib/fields/values";
import type { Component, Wrapper } from "#lib/model/component";
import type { PageParts } from "#lib/model/model";
import type { CurrentPage } from "./current-page";
import type { Block } from "./page-data";

/** A block that is ready for its view, or the reason why it can't be shown. */
export type ComposedBlock =
  | {
      readonly id: string;
      readonly component: Component;
      readonly props: unknown;
      readonly wrapper: Wrapper | false;
    }
  | { readonly id: string; readonly label: string; readonly failure: unknown };

/** Each component's loader runs once, for all its blocks. */
export async function composeBlocks(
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
