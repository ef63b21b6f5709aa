import type { ReactNode } from "react";
import { BlockView } from "#components/site/declared-view";
import { BLOCK_ATTRIBUTE, SECTION_ATTRIBUTE } from "#lib/editing/canvas-protocol";
import type { Values } from "#lib/fields/contract";
import type { Caller } from "#lib/operations/operation";
import type { ComposedBlock } from "#lib/pages/compose-blocks";
import { layoutOf } from "#lib/pages/page-types";
import { findPreview } from "#lib/pages/preview";
import { BlockMarker } from "./block-marker";
import { draftScope, renderPreview } from "./render-preview";

/** A block that has nothing to show yet still needs a place to be clicked. */
const STYLE = `[${BLOCK_ATTRIBUTE}]:empty { min-height: 3rem } html { scroll-behavior: auto !important }`;

/** An entry's page, with the marks by which the editor finds its blocks and its empty sections. */
export async function renderCanvas(caller: Caller, input: { id: string; data?: Values }): Promise<ReactNode> {
  const found = await findPreview(caller, input);
  const page = "lineage" in found ? found.lineage.at(-1) : undefined;
  const layout = page && layoutOf(caller.model, page.data);
  const own = (page?.id === input.id ? layout?.sections : layout?.detail?.sections) ?? {};

  function renderSection(section: string, blocks: readonly ComposedBlock[]): ReactNode {
    if (blocks.length === 0)
      return section in own ? <div {...{ [SECTION_ATTRIBUTE]: section }} style={{ minHeight: 96 }} /> : null;
    return blocks.map((block) => (
      <BlockMarker key={block.id} id={block.id} section={section}>
        <BlockView block={block} />
      </BlockMarker>
    ));
  }
  return renderPreview(draftScope(caller), found, { renderSection, children: <style>{STYLE}</style> });
}
