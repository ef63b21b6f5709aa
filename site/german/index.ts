import { defineModule, defineSeed } from "footlight";
import { translateBlog } from "./blog";
import { translatePages } from "./pages";

/** Part of the example site in German. What is left out shows how the fallback to English works. */
export const german = defineModule("german", {
  seeds: [
    defineSeed("german", async (seed) => {
      await translatePages(seed);
      await translateBlog(seed);
    }),
  ],
});
