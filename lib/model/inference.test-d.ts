// Compiled by tsc and never run. Each line that is marked as an expected error must fail to compile.
import {
  defineComponent,
  defineEntity,
  defineLayout,
  defineModule,
  defineSeed,
  field,
  type Link,
  type ViewProps,
} from "footlight";
import type { ReactNode } from "react";
import { expectTypeOf } from "vitest";

const lazy =
  <View>(view: View) =>
  async () => ({ default: view });
const view = lazy(() => null);

const fields = {
  heading: field.text(),
  isDark: field.switch(),
  size: field.select({ options: ["small", { value: "large", label: "Big" }] }),
  side: field.select({ options: ["left", "right"], default: "left" }),
  link: field.link(),
};
const hero = defineComponent("hero", { label: "Hero", fields, view });

expectTypeOf<ViewProps<typeof hero>>().toEqualTypeOf<{
  heading: string;
  isDark: boolean;
  size: "small" | "large" | null;
  side: "left" | "right";
  link: Link | null;
}>();

// @ts-expect-error -- no such field
export const misspelt = ({ headline }: ViewProps<typeof hero>): unknown => headline;

// @ts-expect-error -- the default is not an option
field.select({ options: ["left", "right"], default: "up" });

// @ts-expect-error -- no such field
defineComponent("a", { label: "A", fields, view, wrapper: ({ dark }) => ({ classes: [dark] }) });

const loaded = defineComponent("loaded", {
  label: "Loaded",
  fields,
  load: async (instances) => instances.map(({ heading }) => ({ length: heading.length })),
  view: lazy(({ length }: { length: number }) => length),
});
expectTypeOf<ViewProps<typeof loaded>>().toEqualTypeOf<{ length: number }>();

const page = defineLayout("page", {
  label: "Page",
  fields: { lead: field.text() },
  sections: { main: {} },
  view,
});
expectTypeOf<ViewProps<typeof page>["sections"]>().toEqualTypeOf<{ main: ReactNode }>();

defineModule("right", { layouts: [page], components: [hero, loaded] });

const generated = ([() => "text", async () => null] as const).map((either) =>
  defineComponent("either", { label: "Either", view: lazy(either) }),
);
defineModule("spread", { components: [hero, ...generated] });

const mismatched = defineComponent("b", {
  label: "B",
  fields,
  view: lazy(({ title }: { title: string }) => title),
});
// @ts-expect-error -- the view wants a prop that no field gives
defineModule("wrong", { components: [hero, mismatched] });

// @ts-expect-error -- no such field
defineEntity("room", { label: "Room", fields: { name: field.text() }, title: (room) => room.nmae });

defineSeed("seed", async (seed) => {
  // @ts-expect-error -- no such field
  seed.block(hero, { headline: "Hello" });
  // @ts-expect-error -- no such section
  await seed.page({ parent: "", title: "", layout: page, sections: { aside: [] } });
});
