import { z } from "zod";

/** What authors are working on. */
export const DRAFT = "draft";
/** Drafts that were deleted, and can be restored. */
export const TRASH = "trash";
/** What visitors see. */
export const LIVE = "live";

/** A stage that changes by releases. */
export const publicStage = z
  .enum([LIVE], { error: `The only stage to publish to is "${LIVE}".` })
  .default(LIVE);
