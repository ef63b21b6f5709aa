import { defineSite } from "footlight";
import { blog } from "./blog";
import { company } from "./company";
import { german } from "./german";
import { membership } from "./members";
import { pages } from "./pages";
import { siteSettings } from "./settings";

// Each module's seed is example content, about a theatre that does not exist. Remove them all to start empty.
export default defineSite({
  modules: [company, pages, blog, siteSettings, german, membership],
  locales: ["en", { code: "de", fallback: "en" }],
  admin: {
    roles: {
      editor: { grants: ["*:create", "*:edit", "*:delete", "*:publish", "*:manage-access"] },
      writer: {
        grants: ["page:read", "category:read", "post:create", "post:edit", "asset:create"],
      },
    },
  },
});
