import type { ReactNode } from "react";
import { z } from "zod";
import { BlockView } from "#components/site/declared-view";
import { BLOCK_ATTRIBUTE, SECTION_ATTRIBUTE } from "#lib/editing/canvas-protocol";
import type { PagePart } from "#lib/editing/part-to-render";
import { type Caller, parseInput } from "#lib/operations/operation";
import type { ComposedBlock } from "#lib/pages/compose-blocks";
import { layoutOf } from "#lib/pages/page-types";
import { findPreview } from "#lib/pages/preview";
import { BlockMarker } from "./block-marker";
import { draftScope, renderPreview } from "./render-preview";

/** A block that has nothing to show yet still needs a place to be clicked. */
const STYLE = `[${BLOCK_ATTRIBUTE}]:empty { min-height: 3rem } html { scroll-behavior: auto !important }`;

const orderInput = z.record(z.string(), z.array(z.string())).optional();

export interface CanvasInput extends Partial<PagePart> {
  readonly id: string;
}

/** An entry's page, with the marks by which the editor finds its blocks and its empty sections. */
export async function renderCanvas(caller: Caller, input: CanvasInput): Promise<ReactNode> {
  const found = await findPreview(caller, input);
  const order = parseInput(orderInput, input.order);
  const page = "lineage" in found ? found.lineage.at(-1) : undefined;
  const layout = page && layoutOf(caller.model, page.data);
  const own = (page?.id === input.id ? layout?.sections : layout?.detail?.sections) ?? {};

  function renderSection(section: string, blocks: readonly ComposedBlock[]): ReactNode {
    const ids = (section in own && order?.[section]) || blocks.map(({ id }) => id);
    if (ids.length === 0)
      return section in own ? <div {...{ [SECTION_ATTRIBUTE]: section }} style={{ minHeight: 96 }} /> : null;
    const byId = new Map(blocks.map((block) => [block.id, block]));
    return ids.map((id) => {
      const block = byId.get(id);
      return (
        <BlockMarker key={id} {...{ id, section }}>
          {block && <BlockView block={block} />}
        </BlockMarker>
      );
    });
  }
  return renderPreview(draftScope(caller), found, { renderSection, children: <style>{STYLE}</style> });
}
