import { defineSite } from "footlight";
import { blog } from "./blog";
import { company } from "./company";
import { german } from "./german";
import { pages } from "./pages";
import { siteSettings } from "./settings";

// Each module's seed is example content, about a theatre that does not exist. Remove them all to start empty.
export default defineSite({
  modules: [company, pages, blog, siteSettings, german],
  locales: ["en", { code: "de", fallback: "en" }],
});
