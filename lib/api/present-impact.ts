import { z } from "zod";
import type { Impact, ImpactEntry } from "#lib/impact/impact";

const entry = z.object({
  id: z.uuid().nullable().describe("Null for an entry that is hidden from the token."),
  type: z.string(),
  title: z.string(),
  url: z.string().nullable().describe("Its address after the release."),
  formerUrl: z.string().nullable().describe("Its address before the release."),
});

/** What a dry run adds to the reply of a release that changes nothing. The OpenAPI document is made from it too. */
export const DRY_RUN = z.object({
  dryRun: z.literal(true),
  refusal: z.string().nullable().describe("Why the release would be refused while a parent is missing."),
  stages: z.array(
    z.object({
      stage: z.string(),
      appearing: z.array(entry),
      changing: z.array(entry),
      disappearing: z.array(entry),
      moving: z.array(entry).describe("Those whose address changes, also because an entry above them moves."),
      missing: z
        .array(
          entry.extend({
            isParent: z.boolean(),
            obstacle: z
              .string()
              .nullable()
              .describe('Why it can\'t be added: "hidden", "forbidden" or "deleted".'),
          }),
        )
        .describe("What the published entries link to or are below, and the stage would lack."),
      losing: z
        .array(entry.extend({ losses: z.array(z.object({ title: z.string(), place: z.string() })) }))
        .describe("Those that stay, and link to something that disappears."),
    }),
  ),
});

const NO_CHANGE = { number: null, published: 0, unpublished: 0 };

export function presentImpact({ refusal, stages }: Impact): z.output<typeof DRY_RUN> & typeof NO_CHANGE {
  const itemsOf = ({ items }: { items: readonly ImpactEntry[] }): readonly ImpactEntry[] => items;
  // Parsing leaves out what only the admin needs.
  const impact = DRY_RUN.parse({
    dryRun: true,
    refusal,
    stages: stages.map(({ stage, label, ...lists }) => ({
      stage,
      ...Object.fromEntries(Object.entries(lists).map(([name, list]) => [name, itemsOf(list)])),
    })),
  });
  return { ...NO_CHANGE, ...impact };
}
