import type { PageData } from "#lib/pages/page-data";

/** From the page to the editor: it has loaded, and listens. */
export const CANVAS_READY = "footlight:canvas-ready";

/** From the editor to the page, an event on its window. A message would copy all the data for each key. */
export const CANVAS_DATA = "footlight:canvas-data";

/** The detail of that event. */
export interface CanvasData {
  readonly data: PageData;
  /** `loaded`: the page shows this already. `typed`: render what differs. `saved`: render it all. */
  readonly reason: "loaded" | "typed" | "saved";
}

/** On the outermost elements of a block, and on what stands in for an empty section. */
export const SECTION_ATTRIBUTE = "data-footlight-section";

/** On the outermost elements of a block. */
export const BLOCK_ATTRIBUTE = "data-footlight-block";
