import type { Values } from "#lib/fields/contract";

/** From the page to the editor: it has loaded, and listens. */
export const CANVAS_READY = "footlight:canvas-ready";

/** From the editor to the page: render this. */
export interface CanvasData {
  readonly footlightData: Values;
}

/** On the outermost elements of a block, and on what stands in for an empty section. */
export const SECTION_ATTRIBUTE = "data-footlight-section";

/** On the outermost elements of a block. */
export const BLOCK_ATTRIBUTE = "data-footlight-block";
