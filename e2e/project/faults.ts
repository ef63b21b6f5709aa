// Copied into a new project's site/ folder, as its developer's first own module.
import { defineComponent, defineLayout, defineModule, defineSeed, field } from "footlight";
import { door } from "./entrance";

const view =
  <Name extends keyof typeof import("./views")>(name: Name) =>
  async () => ({ default: (await import("./views"))[name] });

const stars = defineComponent("stars", {
  label: "Stars",
  fields: { rating: field.integer() },
  view: view("Stars"),
});
const throwing = (["Throws", "Rejects", "HoldsThrowing", "HoldsThrowingClient"] as const).map((name) =>
  defineComponent(name, { label: name, view: view(name) }),
);
const cached = (["Greeting", "Tucked", "Linking"] as const).map((name) =>
  defineComponent(name, { label: name, view: view(name) }),
);
const plain = defineLayout("plain", { label: "Plain", sections: { main: {} }, view: view("Plain") });
const broken = defineLayout("broken", { label: "Broken", sections: { main: {} }, view: view("Throws") });

const seed = defineSeed("faults", async ({ block, page, website }) => {
  const main = [...throwing.map((component) => block(component)), block(stars, { rating: 3 })];
  const parent = await website({
    title: "Faults",
    domains: ["faults.test"],
    layout: plain,
    sections: { main },
  });
  for (const component of cached)
    await page({ parent, title: component.label, layout: plain, sections: { main: [block(component)] } });
  await page({ parent, title: "Guarded", layout: plain });
  await page({ parent, title: "Side door", slug: "door", layout: plain, sections: { main: [block(door)] } });
  await page({
    parent,
    title: "No layout",
    layout: broken,
    sections: { main: [block(stars, { rating: 2 })] },
  });
});

export const faults = defineModule("faults", {
  layouts: [plain, broken],
  components: [stars, ...throwing, ...cached],
  seeds: [seed],
});
