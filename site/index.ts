import { defineSite, redirects } from "footlight";
import { api } from "./api";
import { blog } from "./blog";
import { company } from "./company";
import { contact } from "./contact";
import { forms } from "./contact/forms";
import { german } from "./german";
import { membership } from "./members";
import { menus } from "./menus";
import { pages } from "./pages";
import { search } from "./search";
import { siteSettings } from "./settings";
import { wordpress } from "./wordpress";

// Each module's seed is example content, about a theatre that does not exist. Remove them all to start empty.
export default defineSite({
  modules: [
    company,
    pages,
    blog,
    siteSettings,
    german,
    forms,
    contact,
    search,
    redirects,
    api,
    menus,
    wordpress,
    membership,
  ],
  locales: ["en", { code: "de", fallback: "en" }],
  admin: {
    roles: {
      editor: {
        grants: [
          "*:create",
          "*:edit",
          "*:delete",
          "*:publish",
          "*:approve",
          "*:manage-access",
          "*:manage-submissions",
        ],
      },
      writer: {
        grants: ["page:read", "category:read", "tag:create", "post:create", "post:edit", "asset:create"],
      },
    },
  },
});
