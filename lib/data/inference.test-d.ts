// Compiled by tsc and never run. Each line that is marked as an expected error must fail to compile.
import {
  content,
  defineAction,
  defineEntity,
  defineJob,
  defineListener,
  defineNestedModel,
  field,
  scheduleJob,
  tableView,
  type Entry,
} from "footlight";
import { db, viewOf } from "footlight/db";
import { expectTypeOf } from "vitest";

const item = defineNestedModel("item", { fields: { label: field.text(), below: field.collection("self") } });
const rule = defineNestedModel("rule", { fields: { width: field.integer() } });
const tag = defineEntity("tag", { fields: { name: field.text() } });
const play = defineEntity("play", {
  fields: {
    acts: field.integer(),
    kind: field.select({ options: ["comedy", "tragedy"] }),
    main: field.reference(tag),
    tags: field.references(tag),
    menu: field.collection([item, rule]),
  },
});

const { items } = await content.list(play, {
  where: { acts: { gte: 2 }, kind: "comedy" },
  orderBy: ["-acts", "main.name"],
  include: { main: tag, tags: tag },
});
for (const { data, props, related } of items) {
  expectTypeOf(data.kind).toEqualTypeOf<"comedy" | "tragedy" | null>();
  expectTypeOf(related.main).toEqualTypeOf<Entry<typeof tag> | null>();
  expectTypeOf(related.tags).toEqualTypeOf<Entry<typeof tag>[]>();
  for (const one of props.menu) {
    if (one.type === "rule") expectTypeOf(one.width).toEqualTypeOf<number | null>();
    else expectTypeOf(one.below[0]?.below[0]?.label).toEqualTypeOf<string | undefined>();
  }
}

// @ts-expect-error -- no such field
await content.list(play, { where: { act: 1 } });
// @ts-expect-error -- no such option
await content.list(play, { where: { kind: "farce" } });
// @ts-expect-error -- no such field
await content.list(play, { orderBy: "-act" });
// @ts-expect-error -- a number
await content.create(play, { acts: "five" });
// @ts-expect-error -- no such field
tableView(play, { columns: ["act"] });

const plays = viewOf(play);
expectTypeOf(await db().select({ id: plays.id, acts: plays.acts }).from(plays)).toEqualTypeOf<
  { id: string; acts: number | null }[]
>();

defineListener("hear", {
  on: ["published"],
  types: [play, tag],
  run({ entries }) {
    for (const entry of entries) if (entry.type === "tag") expectTypeOf(entry.data.name).toBeString();
  },
});

defineAction("cut", {
  label: "Cut",
  entity: play,
  fields: { why: field.text() },
  run({ entry, values }) {
    expectTypeOf([entry.data.acts, values.why] as const).toEqualTypeOf<readonly [number | null, string]>();
  },
});

// @ts-expect-error -- the payload is a number
await scheduleJob(defineJob<number>("count", { run() {} }), { payload: "one" });
