import { defineComponent, defineModule, defineSeed } from "footlight";
import { standard } from "./layouts/standard";

export const door = defineComponent("door", { label: "Door", view: () => import("./door") });

const seed = defineSeed("door", async ({ page, block, id }) => {
  await page({ parent: id("home"), title: "Door", layout: standard, sections: { main: [block(door)] } });
});

export const entrance = defineModule("entrance", { components: [door], seeds: [seed] });
