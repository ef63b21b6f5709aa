import { defineModule, defineSeed } from "footlight";
import { standard } from "../layouts/standard";
import { unlessHomeless } from "../seed/homeless";
import { searchBlock } from "./search-block";

const searchPage = defineSeed("search", async ({ id, block, page, translation }) => {
  const made = await page({
    id: id("search"),
    parent: id("home"),
    title: "Search",
    hideInNavigation: true,
    noindex: true,
    layout: standard,
    sections: { main: [block(searchBlock)], sidebar: [] },
  }).catch(unlessHomeless);
  if (made) await translation(made, "de", { title: "Suche" }, { slug: "suche" }).catch(unlessHomeless);
});

export const search = defineModule("search", { components: [searchBlock], seeds: [searchPage] });
