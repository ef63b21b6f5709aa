import { z } from "zod";
import { entryId } from "#lib/content/ids";

export const exportOptions = z.object({
  publish: z.boolean().default(false),
  media: z.boolean().default(true),
  /** The page that the export's pages go below. Defaults to the first website. */
  parent: entryId.nullish(),
});
export type ExportOptions = z.output<typeof exportOptions>;
